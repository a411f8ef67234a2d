import { turnBody } from "../../support/client";
import type { Failure } from "../../support/fake-provider";
import { unique } from "../../support/world";
import { ms, table } from "../support/format";
import { interleave } from "../support/interleave";
import type { Rig } from "../support/start-rig";
import { median, percentile } from "../support/statistics";
import { timeStream } from "../support/time-stream";

export const title = "Switch to a fallback";

const CASES: { name: string; fail: Failure }[] = [
  { name: "Rate limited", fail: "rate_limited" },
  { name: "Overloaded", fail: "overloaded" },
];

export async function measure({ world, provider, addKey }: Rig) {
  const { owner } = await world.createAgency();
  const firstKey = await addKey(owner, "openai");
  const fallbackKey = await addKey(owner, "anthropic", { tokens: 1 });
  await owner.must("PUT", "/api/admin/fallbacks", { models: ["anthropic/claude-sonnet-5"] });

  async function takeTurn({ name, fail }: (typeof CASES)[number]) {
    await provider.call("always", firstKey, { fail });
    // A model that has just failed on a key is passed over for 30 s, so each turn names a new one.
    const model = unique("gpt-4-");
    const makeBody = () => turnBody(model, { model: `openai/${model}` });
    await timeStream({ name, client: owner, path: "/api/chat", makeBody }, 1);
    return model;
  }
  await interleave(CASES, { rounds: 30, seconds: 4 }, takeTurn);
  const results = await interleave(CASES, { rounds: 100, seconds: 8 }, takeTurn);

  const failed = await provider.call("requests", firstKey);
  const answered = await provider.call("requests", fallbackKey);
  function gapOf(model: string) {
    const end = failed.find((request) => request.model === model)?.endedAt;
    const start = answered.find((request) => request.messages.at(-1)?.text === model)?.receivedAt;
    if (!end || !start || start < end) throw new Error("A turn did not fail first and then fall back.");
    return start - end;
  }
  return table(
    ["First call", "Added, median", "p95", "Samples"],
    results.map(({ subject, samples }) => {
      const gaps = samples.map(gapOf);
      return [subject.name, ms(median(gaps)), ms(percentile(gaps, 95)), String(gaps.length)];
    }),
  );
}
