import { Client, turnBody } from "../../support/client";
import type { Behaviour } from "../../support/fake-provider";
import { startWorld } from "../../support/world";
import { MODEL, openAgency, PROMPT } from "./open-agency";
import { readCpu, watchDeployment } from "./read-cpu";
import { startBaselineApp } from "./start-baseline-app";
import { PORTKEY_VERSION, startPortkey } from "./start-portkey";
import type { Rig } from "./start-rig";
import type { Target } from "./time-stream";

/** `cpu` reads the milliseconds that each of its processes has used so far. */
export type Contender = Target & { cpu?: Partial<Awaited<ReturnType<typeof watchDeployment>>> };

const makeBody = (model = MODEL) => ({ model, stream: true, messages: [{ role: "user", content: PROMPT }] });

/** On a deployment of its own, so that its CPU is told from the chat's. */
async function startApi(rig: Rig, cleanup: AsyncDisposableStack) {
  const world = cleanup.adopt(await startWorld(rig.provider.env), (started) => started.close());
  const { key, member } = await openAgency({ ...rig, world });
  const { token } = await member.must("POST", "/api/tokens", { name: "Benchmark" });
  const contender: Contender = {
    name: "Livery's `/v1`",
    client: new Client(world.livery.port, member.hostname, { authorization: `Bearer ${token}` }),
    path: "/v1/chat/completions",
    makeBody: () => makeBody(`openai/${MODEL}`),
    cpu: await watchDeployment(world.livery),
  };
  return { key, contender };
}

/** Six ways to the same provider. `setReply` sets what it answers to all of them. */
export async function startContenders(rig: Rig, cleanup: AsyncDisposableStack) {
  const { provider, world } = rig;
  const { key, chat } = await openAgency(rig);
  const providerUrl = new URL(provider.env.OPENAI_BASE_URL);
  const at = (port: number, headers = {}) =>
    new Client(port, "127.0.0.1", { authorization: `Bearer ${key}`, ...headers });
  const served = ({ port, pid }: { port: number; pid: number }, headers = {}) => ({
    client: at(port, headers),
    cpu: { server: () => readCpu(pid) },
  });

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

  const livery: Contender = { ...chat(), name: "Livery's chat", cpu: await watchDeployment(world.livery) };
  const api = await startApi(rig, cleanup);
  const all = [direct, bare, stock, portkey, livery, api.contender].filter((contender) => contender !== undefined);
  const setReply = (reply: Behaviour) => Promise.all([key, api.key].map((one) => provider.call("always", one, reply)));
  return { all, direct, bare, stock, portkey, setReply };
}
