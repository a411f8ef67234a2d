import { setTimeout as sleep } from "node:timers/promises";
import type { LanguageModelV4FinishReason } from "@ai-sdk/provider";
import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import type { Failure } from "@/lib/gateway/providers/failure";
import { type CallRecord, describeCall } from "@/lib/gateway/usage/describe-call";
import { type Admission, type Permit, permitAttempt } from "./admit-call";
import { attemptCall, type OnPart } from "./attempt-call";
import type { Candidate } from "./candidate";
import { noteOutcome } from "./cool-down";
import { planRetry } from "./plan-retry";

export type ModelFailure = Failure & { candidate: Candidate };
export type Generation = {
  status: "complete" | "stopped" | "failed";
  /** The model whose output the caller got, if any did. */
  answeredBy?: Candidate;
  finishReason?: LanguageModelV4FinishReason;
  /** The last failure of each model that failed, in the order they were first tried. */
  failures: ModelFailure[];
  /** Why a limit kept a retry or a fallback from being made. */
  refusal?: AppError;
  /** Set when a limit ended the reply early: a sentence that says which. */
  cutShort?: string;
  calls: CallRecord[];
};

type Turn = { candidate: Candidate; attempts: number; notBefore: number };

/**
 * The one path to a model. Until a first token is out, a failure passes at once to the next candidate; those worth
 * another attempt queue up again behind the rest. Each attempt reserves for itself, and the caller settles. Never throws.
 */
export async function generate(admission: Admission, onPart: OnPart): Promise<Generation> {
  const { candidates, stop } = admission;
  const { tenantId } = admission.meter.spender;
  let refusal: AppError | undefined;
  const calls: CallRecord[] = [];
  const failures = new Map<Candidate, ModelFailure>();
  const end = (status: Generation["status"], more?: Partial<Generation>): Generation => ({
    status,
    calls,
    failures: [...failures.values()],
    refusal,
    ...more,
  });
  const queue = candidates.map((candidate): Turn => ({ candidate, attempts: 0, notBefore: 0 }));

  for (let turn = queue.shift(); turn; turn = queue.shift()) {
    const { candidate, attempts, notBefore } = turn;
    const wait = notBefore - performance.now();
    if (wait > 0) await sleep(wait, undefined, { signal: stop }).catch(() => {});
    if (stop.aborted) return end("stopped");

    let permit: Permit;
    try {
      permit = calls.length === 0 ? admission.first : await permitAttempt(admission, candidate, calls);
    } catch (err) {
      // A limit that cannot be checked stays shut.
      if (AppError.is(err)) refusal ??= err;
      else log().error({ err, tenantId }, "a reservation failed");
      if (stop.aborted) return end("stopped");
      continue;
    }
    const { call, outputTokens, ifCutShort } = permit;

    const started = performance.now();
    const { failure, committed, usage, characters, finishReason } = await attemptCall(candidate, call, stop, onPart);
    const outcome = !failure ? "ok" : stop.aborted ? "stopped" : failure.kind;
    const { payer, model } = candidate;
    calls.push(
      describeCall({
        attempt: calls.length,
        key: payer,
        model,
        outcome,
        latencyMs: performance.now() - started,
        usage,
        characters,
        maxOutputTokens: outputTokens ?? call.maxOutputTokens,
      }),
    );
    const answeredBy = committed ? candidate : undefined;
    if (outcome === "stopped") return end("stopped", { answeredBy });
    noteOutcome(tenantId, candidate, failure?.kind);
    const cutShort = finishReason?.unified === "length" ? ifCutShort : undefined;
    if (!failure) return end("complete", { answeredBy, finishReason, cutShort });
    // The model thought until the cap, and never got to its answer.
    if (outputTokens && finishReason?.unified === "length")
      return end("failed", { answeredBy, finishReason, cutShort, failures: [{ ...failure, candidate }] });

    log().warn({ tenantId, model, keyScope: payer.scope, failure: failure.kind }, "model call failed");
    if (committed) return end("failed", { answeredBy, failures: [{ ...failure, candidate }] });
    failures.set(candidate, { ...failure, candidate });
    // Asking one model after another until one agrees is not what a fallback is for.
    if (failure.kind === "refused") break;
    if (admission.plan.shrink?.(candidate, failure.kind)) {
      queue.unshift(turn);
      continue;
    }
    const delay = planRetry(failure, attempts + 1);
    if (delay === undefined) continue;
    queue.push({ candidate, attempts: attempts + 1, notBefore: performance.now() + delay });
    queue.sort((a, b) => a.notBefore - b.notBefore);
  }
  return end("failed");
}
