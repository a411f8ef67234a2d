import { setTimeout as sleep } from "node:timers/promises";
import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import type { Failure } from "@/lib/gateway/providers/failure";
import { wasAtWork } from "@/lib/gateway/providers/patience";
import type { CallRecord } from "@/lib/gateway/usage/describe-call";
import { type Admission, type Permit, permitAttempt, type Work } from "./admit-call";
import type { Candidate } from "./candidate";
import type { AttemptResult } from "./plan";
import { planRetry } from "./plan-retry";
import { runAttempt } from "./run-attempt";

/** `wasAtWork` marks an attempt that failed late. The provider may charge for it, so it is not made again. */
export type ModelFailure = Failure & { candidate: Candidate; wasAtWork?: boolean };

/** How a call ended, after all its attempts. */
export type Outcome<Output> = Pick<AttemptResult<Output>, "output" | "cutShort"> & {
  status: "complete" | "stopped" | "failed";
  /** The model whose output the caller got, if any did. */
  answeredBy?: Candidate;
  /** The last failure of each model that failed, in the order they were first tried. */
  failures: ModelFailure[];
  /** Why a limit kept a retry or a fallback from being made. */
  refusal?: AppError;
  /** Why it was stopped, unless its caller did that: a shutdown, the request's deadline, or a loss of access. */
  interruption?: AppError;
  /** One for each attempt, for the ledger. */
  calls: CallRecord[];
};

type Waiting = { candidate: Candidate; attempts: number; notBefore: number };

/**
 * Until a model has begun to answer, a failure passes at once to the next one. Those worth another attempt queue up again
 * behind the rest. Each attempt reserves for itself.
 */
export async function tryModels<Output>(work: Work<Output>, admission: Admission<Output>): Promise<Outcome<Output>> {
  const { plan, stop, coolDowns } = work;
  const { tenantId } = work.meter.spender;
  const calls: CallRecord[] = [];
  const failures = new Map<Candidate, ModelFailure>();
  let refusal: AppError | undefined;
  const end = (status: Outcome<Output>["status"], more?: Partial<Outcome<Output>>): Outcome<Output> => ({
    status,
    calls,
    failures: [...failures.values()],
    refusal,
    interruption: status === "stopped" && AppError.is(stop.reason) ? stop.reason : undefined,
    ...more,
  });
  const queue = admission.candidates.map((candidate): Waiting => ({ candidate, attempts: 0, notBefore: 0 }));

  for (let next = queue.shift(); next; next = queue.shift()) {
    const { candidate, attempts, notBefore } = next;
    const wait = notBefore - performance.now();
    if (wait > 0) await sleep(wait, undefined, { signal: stop }).catch(() => {});
    if (stop.aborted) return end("stopped");

    let permit: Permit<Output>;
    try {
      permit = calls.length === 0 ? admission.first : await permitAttempt(work, candidate, calls);
    } catch (err) {
      // A limit that cannot be checked stays shut.
      if (AppError.is(err)) refusal ??= err;
      else log().error({ err, tenantId }, "a reservation failed");
      if (stop.aborted) return end("stopped");
      continue;
    }

    const { call, ...result } = await runAttempt(work, candidate, permit, calls.length);
    const { output, failure, hasAnswered, isAtCap, cutShort } = result;
    const { model, keyScope, outcome, latencyMs } = call;
    calls.push(call);
    const answeredBy = hasAnswered ? candidate : undefined;
    if (outcome === "stopped") return end("stopped", { answeredBy });
    coolDowns.note(candidate, failure?.kind);
    if (!failure) return end("complete", { answeredBy, output, cutShort });
    if (isAtCap) return end("failed", { answeredBy, output, cutShort, failures: [{ ...failure, candidate }] });

    log().warn({ tenantId, model, keyScope, failure: failure.kind }, "model call failed");
    if (hasAnswered) return end("failed", { answeredBy, failures: [{ ...failure, candidate }] });
    failures.set(candidate, { ...failure, candidate, wasAtWork: wasAtWork(latencyMs) });
    // Asking one model after another until one agrees is not what a fallback is for.
    if (failure.kind === "refused") break;
    if (wasAtWork(latencyMs) || plan.triesOnce) continue;
    if (plan.shrink?.(candidate, failure)) {
      queue.unshift(next);
      continue;
    }
    const delay = planRetry(failure, attempts + 1);
    if (delay === undefined) continue;
    queue.push({ candidate, attempts: attempts + 1, notBefore: performance.now() + delay });
    queue.sort((a, b) => a.notBefore - b.notBefore);
  }
  return end("failed");
}
