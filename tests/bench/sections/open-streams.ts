import { setTimeout as sleep } from "node:timers/promises";
import { mb, ms, table } from "../support/format";
import { openAgency } from "../support/open-agency";
import { readCpu } from "../support/read-cpu";
import { readMemory } from "../support/read-memory";
import { type Rig, startRig } from "../support/start-rig";
import { timeStream } from "../support/time-stream";

export const title = "500 open streams";
export const onRequest = true;

const AGENCIES = 10;
const STREAMS_EACH = 50;
const REPLY = { tokens: 300, tokenDelayMs: 100 };
const WAVES = 4;
const REST_MS = 60_000;

async function countStored({ world }: Rig, since: Date) {
  const [stored] = await world.sql`
    select
      (select count(*)::int from messages where role = 'assistant' and status = 'complete' and created_at >= ${since}
        and regexp_count(parts, 'word') = ${REPLY.tokens}) as replies,
      (select count(*)::int from usage_events where outcome = 'ok' and created_at >= ${since}) as calls`;
  return Math.min(stored?.replies, stored?.calls);
}

export async function measure(_: Rig, cleanup: AsyncDisposableStack) {
  // A server of its own, whose memory no other section has touched.
  const rig = cleanup.use(await startRig());
  const { serverPid } = rig.world.livery;
  const chats = [];
  while (chats.length < AGENCIES) chats.push((await openAgency(rig, REPLY)).chat());
  const senders = chats.flatMap((chat) => Array.from({ length: STREAMS_EACH }, () => chat));

  const atStart = readMemory(serverPid);
  const rows = [];
  for (let wave = 1; wave <= WAVES; wave++) {
    const [since, cpu] = [new Date(), readCpu(serverPid)];
    let [peak, firstEnd] = [0, Number.POSITIVE_INFINITY];
    const watch = setInterval(() => (peak = Math.max(peak, readMemory(serverPid))), 100);
    const started = performance.now();
    const streams = await Promise.allSettled(
      senders.map((chat) =>
        timeStream(chat, REPLY.tokens).finally(() => (firstEnd = Math.min(firstEnd, performance.now()))),
      ),
    );
    clearInterval(watch);
    const cpuEach = (readCpu(serverPid) - cpu) / senders.length;
    const whole = streams.flatMap((stream) => (stream.status === "fulfilled" ? stream.value : []));
    const openAtOnce = whole.filter((firstToken) => started + firstToken < firstEnd).length;
    const stored = await countStored(rig, since);
    await sleep(REST_MS);
    rows.push([
      ...[wave, openAtOnce, whole.length, stored].map(String),
      ms(cpuEach),
      mb(peak),
      mb(readMemory(serverPid)),
    ]);
  }
  return [
    table(
      ["Wave", "Open at once", "Read whole", "Stored and metered", "CPU a stream", "Peak memory", "After rest"],
      rows,
    ),
    `Each wave starts ${senders.length} replies at once, over ${AGENCIES} agencies, of ${REPLY.tokens} tokens ` +
      `${REPLY.tokenDelayMs} ms apart, and then rests for ${REST_MS / 1000} s. Before the first, the server held ${mb(atStart)}.`,
  ].join("\n\n");
}
