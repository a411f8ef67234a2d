import { FAILURES, type Failure } from "@/lib/gateway/providers/failure";

const MAX_ATTEMPTS = 3;
const FIRST_WAIT_MS = 2000;
const MAX_RETRY_AFTER_MS = 10_000;
/** Spreads out the callers that one outage has put in step. It only ever adds to a wait. */
const JITTER = 0.2;

/** How long to wait before trying a model again after its nth attempt, or undefined for not at all. */
export function planRetry(
  { kind, retryAfterMs }: Failure,
  attempts: number,
  random: number = Math.random(),
): number | undefined {
  if (!FAILURES[kind].retry || attempts >= MAX_ATTEMPTS) return undefined;
  // Coming back sooner than asked would only fail again, and a person will not wait longer.
  if (retryAfterMs !== undefined && retryAfterMs > MAX_RETRY_AFTER_MS) return undefined;
  return (retryAfterMs ?? FIRST_WAIT_MS * 2 ** (attempts - 1)) * (1 + JITTER * random);
}
