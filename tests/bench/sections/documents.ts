import { fork } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Client } from "../../support/client";
import { mb, ms, ratio, table } from "../support/format";
import { LARGEST, PAGED } from "../support/make-documents";
import { readMemory } from "../support/read-memory";
import type { Rig } from "../support/start-rig";
import { median, percentile } from "../support/statistics";

export const title = "Reading documents";
export const onRequest = true;

const ROUNDS = 5;

async function upload(who: Client, bytes: Buffer) {
  const start = performance.now();
  const { status } = await who.post("/api/attachments", bytes);
  return { status, took: performance.now() - start };
}

/** On a new instance, since a server reuses the memory that an earlier file took. */
async function measureOne({ world }: Rig, bytes: Buffer) {
  await using cleanup = new AsyncDisposableStack();
  const { port, serverPid } = cleanup.adopt(await world.startInstance(), (instance) => instance.close());
  const { owner } = await world.createAgency();
  const member = owner.at(owner.hostname, port);
  await upload(member, Buffer.from("This loads the route."));
  await sleep(1000);

  const memories = [readMemory(serverPid)];
  const sampling = setInterval(() => memories.push(readMemory(serverPid)), 5);
  const uploads = [await upload(member, bytes).finally(() => clearInterval(sampling))];
  while (uploads.length < ROUNDS) uploads.push(await upload(member, bytes));
  if (uploads.some(({ status }) => status !== 201)) throw new Error("A file was refused.");
  return { took: median(uploads.map(({ took }) => took)), memory: Math.max(...memories) - (memories[0] as number) };
}

async function measureGrowth(rig: Rig) {
  const rows = [];
  for (const [name, make] of Object.entries(PAGED)) {
    const [few, many] = [await measureOne(rig, await make(50)), await measureOne(rig, await make(500))];
    const times = [ms(few.took), ms(many.took), ratio(many.took, few.took)];
    rows.push([name, ...times, mb(few.memory), mb(many.memory), ratio(many.memory, few.memory)]);
  }
  return table(["Format", "50 pages", "500 pages", "Ratio", "Memory, 50", "Memory, 500", "Ratio"], rows);
}

async function measureHealth({ world }: Rig, cleanup: AsyncDisposableStack) {
  const owners = await Promise.all([1, 2, 3, 4].map(async () => (await world.createAgency()).owner));
  const address = `http://127.0.0.1:${world.livery.port}/api/health`;
  const probe = fork(new URL("../support/probe-process.ts", import.meta.url), [address]);
  cleanup.defer(() => void probe.kill());
  async function takeTimes(): Promise<number[]> {
    probe.send("");
    return (await once(probe, "message"))[0];
  }
  async function probeDuring<Result>(work: () => Promise<Result>) {
    await sleep(1000);
    await takeTimes();
    const result = await work();
    // A request that is still held up counts too.
    await sleep(200);
    const times = await takeTimes();
    return { result, health: [median(times), percentile(times, 99), Math.max(...times)].map(ms) };
  }

  for (const owner of owners) await upload(owner, Buffer.from("This loads the route."));
  await sleep(2000);
  const rows = [["Nothing", "", "", "", ...(await probeDuring(() => sleep(3000))).health]];
  for (const [name, make] of Object.entries(LARGEST)) {
    const bytes = await make();
    const { result, health } = await probeDuring(() => Promise.all(owners.map((owner) => upload(owner, bytes))));
    const statuses = [...new Set(result.map(({ status }) => status))].join(", ");
    const longest = Math.max(...result.map(({ took }) => took));
    rows.push([name, mb(bytes.length / 2 ** 20), statuses, `${(longest / 1000).toFixed(1)} s`, ...health]);
  }
  return table(["Four at once", "Each", "Answer", "All done", "Health, median", "p99", "Slowest"], rows);
}

export async function measure(rig: Rig, cleanup: AsyncDisposableStack) {
  return `${await measureGrowth(rig)}\n\n${await measureHealth(rig, cleanup)}`;
}
