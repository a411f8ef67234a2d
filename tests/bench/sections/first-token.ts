import { ms, ratio, table } from "../support/format";
import { interleave } from "../support/interleave";
import { type Contender, startContenders } from "../support/start-contenders";
import type { Rig } from "../support/start-rig";
import { median, percentile, sum } from "../support/statistics";
import { timeStream } from "../support/time-stream";

export const title = "First token and CPU";

/** The second token comes late, so that the end of a reply is not in the way of its start. */
const SHORT = { tokens: 2, tokenDelayMs: 5 };
const LONG = { tokens: 200, tokenDelayMs: 10 };
const STREAMS_AT_ONCE = 5;

const runStreams = (contender: Contender) =>
  Promise.all(Array.from({ length: STREAMS_AT_ONCE }, () => timeStream(contender, LONG.tokens)));

const readAll = ({ cpu }: Contender) => [cpu?.server, cpu?.launcher, cpu?.postgres].map((read) => read?.() ?? 0);

/**
 * Milliseconds a stream, in the server, the launcher and PostgreSQL. A server is read over the whole phase, so that work
 * put off until after a stream, such as collecting garbage, counts too. The other two also work by the clock, so they are
 * read only while their own streams run.
 */
async function measureCpu(contenders: Contender[]) {
  // Each database connection compiles and plans our functions during its first calls.
  for (let round = 0; round < 8; round++) await Promise.all(contenders.map(runStreams));
  const before = contenders.map(readAll);
  const results = await interleave(contenders, { rounds: 16, seconds: 200 }, async (contender) => {
    const start = readAll(contender);
    await runStreams(contender);
    return readAll(contender).map((now, part) => now - start[part]);
  });
  const streams = results[0].samples.length * STREAMS_AT_ONCE;
  const used = results.map(({ subject, samples }, at) => {
    const behind = [1, 2].map((part) => sum(samples.map((sample) => sample[part])));
    return [subject, [readAll(subject)[0] - before[at][0], ...behind].map((total) => total / streams)] as const;
  });
  return { streams, used: new Map(used) };
}

export async function measure(rig: Rig, cleanup: AsyncDisposableStack) {
  const { all, direct, bare, stock, portkey, setReply } = await startContenders(rig, cleanup);
  const servers = all.filter((contender) => contender !== direct);
  const timeShort = (contender: Contender) => timeStream(contender, SHORT.tokens);

  await setReply({ tokens: LONG.tokens });
  await interleave(servers, { rounds: 25, seconds: 10 }, (contender) => timeStream(contender, LONG.tokens));
  await setReply(SHORT);
  await interleave(all, { rounds: 100, seconds: 15 }, timeShort);
  const timings = await interleave(all, { rounds: 300, seconds: 40 }, timeShort);
  await setReply(LONG);
  const { streams, used } = await measureCpu(servers);

  const medians = new Map(timings.map(({ subject, samples }) => [subject, median(samples)]));
  const added = (contender: Contender) => (medians.get(contender) ?? 0) - (medians.get(direct) ?? 0);
  const times = timings.map(({ subject, samples }) => [
    subject.name,
    ms(median(samples)),
    ms(percentile(samples, 95)),
    ...(subject === direct ? [] : [ms(added(subject)), ratio(added(subject), added(bare))]),
  ]);
  const costs = [...used].map(([{ name }, parts]) => [
    name,
    ...parts.map((part) => (part === 0 ? "" : ms(part))),
    ms(sum(parts)),
    ratio(sum(parts), sum(used.get(stock) ?? [])),
  ]);
  return [
    table(["First token", "Median", "p95", "Added", "Added ÷ bare route's"], times),
    table(["CPU a stream", "Server", "Launcher", "PostgreSQL", "All", "All ÷ stock route's"], costs),
    `First token: ${timings[0]?.samples.length} samples each. CPU: ${streams} streams each, ${STREAMS_AT_ONCE} at ` +
      `once, of ${LONG.tokens} tokens ${LONG.tokenDelayMs} ms apart.`,
    ...(portkey ? [] : ["Portkey could not be installed, so it was left out."]),
  ].join("\n\n");
}
