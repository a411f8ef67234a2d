import type { Client } from "./client";
import { waitFor } from "./livery";

/** What the fake provider should say to an extraction. */
export const extracted = (...claims: object[]) => ({ text: JSON.stringify({ claims }) });

/** A text that is extracted in two pieces, and the claim that one of its sentences makes. */
export const LONG = Array.from({ length: 400 }, (_, n) => `Sentence number ${n} is here.`).join(" ");
export const sentence = (n: number) => ({
  text: `Claim ${n}`,
  quotes: [`Sentence number ${n} is here.`],
  confidence: 1,
});

export const untilEnded = (who: Client, jobId: string) =>
  waitFor("the extraction to end", async () => {
    const job = await who.must("GET", `/api/jobs/${jobId}`);
    return ["completed", "failed"].includes(job.state) && job;
  });

export async function extract(who: Client, summaryId: string, options: object = {}) {
  const { jobId } = await who.must("POST", `/api/summaries/${summaryId}/claims/extract`, options);
  return untilEnded(who, jobId);
}
