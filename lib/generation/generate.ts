import { setTimeout as sleep } from "node:timers/promises";
import type { LanguageModelV4CallOptions, LanguageModelV4FinishReason } from "@ai-sdk/provider";
import { log } from "@/lib/infra/log";
import type { Failure } from "@/lib/providers/failure";
import { type CallRecord, describeCall } from "@/lib/usage/describe-call";
import { attemptCall, type OnPart } from "./attempt-call";
import type { Candidate } from "./candidate";
import { noteOutcome, putCoolingLast } from "./cool-down";
import { planRetry } from "./plan-retry";

export type GenerationRequest = {
  tenantId: string;
  candidates: Candidate[];
  call: LanguageModelV4CallOptions;
  stop: AbortSignal;
  onPart: OnPart;
};

export type ModelFailure = Failure & { candidate: Candidate };
export type Generation = {
  status: "complete" | "stopped" | "failed";
  /** The model whose output the caller got, if any did. */
  answeredBy?: Candidate;
  finishReason?: LanguageModelV4FinishReason;
  /** The last failure of each model that failed, in the order they were first tried. */
  failures: ModelFailure[];
  calls: CallRecord[];
};

type Turn = { candidate: Candidate; attempts: number; notBefore: number };

/**
 * The one path to a model. Until a first token is out, a failure passes at once to the next candidate; those worth
 * another attempt queue up again behind the rest. Never throws.
 */
export async function generate({ tenantId, candidates, call, stop, onPart }: GenerationRequest): Promise<Generation> {
  const calls: CallRecord[] = [];
  const failures = new Map<Candidate, ModelFailure>();
  const end = (status: Generation["status"], more?: Partial<Generation>): Generation => ({
    status,
    calls,
    failures: [...failures.values()],
    ...more,
  });
  const queue = putCoolingLast(tenantId, candidates).map(
    (candidate): Turn => ({ candidate, attempts: 0, notBefore: 0 }),
  );

  for (let turn = queue.shift(); turn; turn = queue.shift()) {
    const { candidate, attempts, notBefore } = turn;
    const wait = notBefore - performance.now();
    if (wait > 0) await sleep(wait, undefined, { signal: stop }).catch(() => {});
    if (stop.aborted) return end("stopped");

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
      }),
    );
    const answeredBy = committed ? candidate : undefined;
    if (outcome === "stopped") return end("stopped", { answeredBy });
    noteOutcome(tenantId, candidate, failure?.kind);
    if (!failure) return end("complete", { answeredBy, finishReason });

    log().warn({ tenantId, model, keyScope: payer.scope, failure: failure.kind }, "model call failed");
    if (committed) return end("failed", { answeredBy, failures: [{ ...failure, candidate }] });
    failures.set(candidate, { ...failure, candidate });
    // Asking one model after another until one agrees is not what a fallback is for.
    if (failure.kind === "refused") break;
    const delay = planRetry(failure, attempts + 1);
    if (delay === undefined) continue;
    queue.push({ candidate, attempts: attempts + 1, notBefore: performance.now() + delay });
    queue.sort((a, b) => a.notBefore - b.notBefore);
  }
  return end("failed");
}
