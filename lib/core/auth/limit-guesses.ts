import type { Wording } from "@/lib/core/infra/phrase";
import { type Limit, returnTokens, takeTokens } from "@/lib/core/infra/rate-limit";

/**
 * Counts an attempt at a password or code only if it proves wrong, which `attempt` says by giving nothing or false. Trying again
 * while Auth is busy or away must not lock anyone out afterwards.
 */
export async function limitGuesses<Result>(
  limits: Limit[],
  refusal: Wording,
  attempt: () => Promise<Result>,
): Promise<Result> {
  await takeTokens(limits, refusal);
  let isWrong = false;
  try {
    const result = await attempt();
    isWrong = !result;
    return result;
  } finally {
    if (!isWrong) await returnTokens(limits);
  }
}
