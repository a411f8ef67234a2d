import { ms, ratio, table } from "../support/format";
import { interleave } from "../support/interleave";
import { type Contender, startContenders } from "../support/start-contenders";
import type { Rig } from "../support/start-rig";
import { median, percentile } from "../support/statistics";
import { timeStream } from "../support/time-stream";

export const title = "First token and CPU";

/** The second token comes late, so that the end of a reply is not in the way of its start. */
const SHORT = { tokens: 2, tokenDelayMs: 5 };
const LONG = { tokens: 200, tokenDelayMs: 10 };
const STREAMS_AT_ONCE = 5;

const runStreams = (contender: Contender) =>
  Promise.all(Array.from({ length: STREAMS_AT_ONCE }, () => timeStream(contender, LONG.tokens)));

/**
 * A server is read over the whole phase, so that work put off until after a stream, such as collecting garbage, counts
 * too. What lies behind it is read only around its own streams, since that also polls the job queue all the while.
 */
async function measureCpu(contenders: Contender[]) {
  const before = new Map(contenders.map((contender) => [contender, contender.cpu?.() ?? Number.NaN]));
  const behind = { lite: 0, postgres: 0 };
  const results = await interleave(contenders, { rounds: 12, seconds: 120 }, async (contender) => {
    const start = contender.cpuBehind?.();
    await runStreams(contender);
    const end = contender.cpuBehind?.();
    if (start && end) for (const part of ["lite", "postgres"] as const) behind[part] += end[part] - start[part];
  });
  const streams = (results[0]?.samples.length ?? 0) * STREAMS_AT_ONCE;
  const used = new Map([...before].map(([contender, start]) => [contender, (contender.cpu?.() ?? Number.NaN) - start]));
  const perStream = (contender: Contender) => (used.get(contender) ?? Number.NaN) / streams;
  return { streams, perStream, lite: behind.lite / streams, postgres: behind.postgres / streams };
}

export async function measure(rig: Rig, cleanup: AsyncDisposableStack) {
  const { key, all, direct, stock, portkey } = await startContenders(rig, cleanup);
  const servers = all.filter((contender) => contender !== direct);
  const timeShort = (contender: Contender) => timeStream(contender, SHORT.tokens);

  await rig.provider.call("always", key, { tokens: LONG.tokens });
  await interleave(servers, { rounds: 25, seconds: 8 }, (contender) => timeStream(contender, LONG.tokens));
  await rig.provider.call("always", key, SHORT);
  await interleave(all, { rounds: 100, seconds: 10 }, timeShort);
  const timings = await interleave(all, { rounds: 150, seconds: 15 }, timeShort);
  await rig.provider.call("always", key, LONG);
  const { streams, perStream, lite, postgres } = await measureCpu(servers);

  const medianOf = (contender?: Contender) =>
    median(timings.find(({ subject }) => subject === contender)?.samples ?? [Number.NaN]);
  const added = (contender?: Contender) => medianOf(contender) - medianOf(direct);
  const rows = timings.map(({ subject, samples }) => [
    subject.name,
    ms(median(samples)),
    ms(percentile(samples, 95)),
    ...(subject === direct
      ? ["", "", "", ""]
      : [
          ms(added(subject)),
          ratio(added(subject), added(portkey)),
          ms(perStream(subject)),
          ratio(perStream(subject), perStream(stock)),
        ]),
  ]);
  const head = ["", "First token, median", "p95", "Added", "Added ÷ Portkey's", "CPU a stream", "CPU ÷ stock route's"];
  return [
    table(head, rows),
    `Livery's database side adds, for each stream, ${ms(lite)} of CPU in the launcher, which runs ` +
      `the Data API, and ${ms(postgres)} in PostgreSQL.`,
    `First token: ${timings[0]?.samples.length} samples each. CPU: ${streams} streams each, ${STREAMS_AT_ONCE} at ` +
      `once, of ${LONG.tokens} tokens ${LONG.tokenDelayMs} ms apart.`,
    ...(portkey ? [] : ["Portkey could not be installed, so it was left out."]),
  ].join("\n\n");
}
