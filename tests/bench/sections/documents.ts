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

async function time<Result>(work: () => Promise<Result>) {
  const start = performance.now();
  return { result: await work(), took: performance.now() - start };
}

/** Takes a sample every 10 ms until the work is done. */
async function watch<Result>(work: Promise<Result>, sample: () => number | Promise<number>) {
  const samples = [];
  do samples.push(await sample());
  while (await Promise.race([work.then(() => false), sleep(10, true)]));
  return { ...(await work.then((result) => ({ result }))), samples };
}

const upload = (who: Client, bytes: Buffer) => time(() => who.post("/api/attachments", bytes));

async function measureOne({ world }: Rig, bytes: Buffer) {
  const { owner } = await world.createAgency();
  const [times, growths] = [[] as number[], [] as number[]];
  for (let round = 0; round < ROUNDS; round++) {
    await sleep(300);
    const before = readMemory(world.livery.serverPid);
    const { result, samples } = await watch(upload(owner, bytes), () => readMemory(world.livery.serverPid));
    if (result.result.status !== 201) throw new Error(result.result.text);
    times.push(result.took);
    growths.push(Math.max(...samples) - before);
  }
  return { took: median(times), memory: median(growths) };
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

async function measureHealth({ world }: Rig) {
  const agencies = await Promise.all([1, 2, 3, 4].map(() => world.createAgency()));
  const { visitor } = await world.createAgency();
  async function askHealth() {
    const { result, took } = await time(() => visitor.get("/api/health"));
    if (result.status !== 200) throw new Error(result.text);
    return took;
  }
  const describe = (samples: number[]) => [median(samples), percentile(samples, 99), Math.max(...samples)].map(ms);
  await watch(sleep(1000), askHealth);
  const rows = [["Nothing", "", "", "", ...describe((await watch(sleep(3000), askHealth)).samples)]];
  for (const [name, make] of Object.entries(LARGEST)) {
    const bytes = await make();
    const { result, samples } = await watch(Promise.all(agencies.map(({ owner }) => upload(owner, bytes))), askHealth);
    const statuses = [...new Set(result.map(({ result: { status } }) => status))].join(", ");
    const longest = Math.max(...result.map(({ took }) => took));
    rows.push([name, mb(bytes.length / 2 ** 20), statuses, `${(longest / 1000).toFixed(1)} s`, ...describe(samples)]);
  }
  return table(["Four at once", "Each", "Answer", "All done", "Health, median", "p99", "Slowest"], rows);
}

export async function measure(rig: Rig) {
  return `${await measureGrowth(rig)}\n\n${await measureHealth(rig)}`;
}
