import { Client, turnBody } from "../../support/client";
import { MODEL, openAgency, PROMPT } from "./open-agency";
import { readCpu, readFamilyCpu } from "./read-cpu";
import { startBaselineApp } from "./start-baseline-app";
import { PORTKEY_VERSION, startPortkey } from "./start-portkey";
import type { Rig } from "./start-rig";
import type { Target } from "./time-stream";

/** These read the milliseconds used so far by the server, and by each process behind it. */
export type Contender = Target & { cpu?: () => number; cpuBehind?: () => { lite: number; postgres: number } };

/** Five ways to the same provider, all on one key, so that one `always` call sets the reply for all. */
export async function startContenders(rig: Rig, cleanup: AsyncDisposableStack) {
  const { provider, world } = rig;
  const { key, chat } = await openAgency(rig);
  const providerUrl = new URL(provider.env.OPENAI_BASE_URL);
  const at = (port: number, headers = {}) =>
    new Client(port, "127.0.0.1", { authorization: `Bearer ${key}`, ...headers });
  const served = ({ port, pid }: { port: number; pid: number }, headers = {}) => ({
    client: at(port, headers),
    cpu: () => readCpu(pid),
  });
  const makeBody = () => ({ model: MODEL, stream: true, messages: [{ role: "user", content: PROMPT }] });

  const direct: Contender = {
    name: "No proxy",
    client: at(Number(providerUrl.port)),
    path: `${providerUrl.pathname}/chat/completions`,
    makeBody,
  };
  // A process each, so that neither is charged for the other's garbage.
  const bare: Contender = {
    name: "Bare Next route",
    ...served(await startBaselineApp(cleanup, providerUrl.href)),
    path: "/api/bare",
    makeBody,
  };
  const stock: Contender = {
    name: "Stock `streamText` route",
    ...served(await startBaselineApp(cleanup, providerUrl.href)),
    path: "/api/stock",
    makeBody: () => ({ model: MODEL, messages: [turnBody(PROMPT).message] }),
  };
  const gateway = await startPortkey(cleanup);
  const portkey: Contender | undefined = gateway && {
    name: `Portkey ${PORTKEY_VERSION}`,
    ...served(gateway, { "x-portkey-provider": "openai", "x-portkey-custom-host": providerUrl.href }),
    path: "/v1/chat/completions",
    makeBody,
  };

  const { serverPid, launcherPid, sql } = world.livery;
  const [pidFile] = await sql`select pg_read_file('postmaster.pid') as text`;
  const postgresPid = Number.parseInt(pidFile?.text, 10);
  const livery: Contender = {
    ...chat(),
    cpu: () => readCpu(serverPid),
    cpuBehind: () => ({ lite: readCpu(launcherPid), postgres: readFamilyCpu(postgresPid) }),
  };
  const all = [direct, bare, stock, portkey, livery].filter((contender) => contender !== undefined);
  return { key, all, direct, stock, portkey };
}
