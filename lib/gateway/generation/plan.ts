// What differs between kinds of model call, such as a stream and an embedding. `dispatchCall` does all the rest.
import type { AppError } from "@/lib/core/infra/errors";
import type { Wording } from "@/lib/core/infra/phrase";
import type { Grant, Size } from "@/lib/gateway/budgets/meter";
import type { Credential } from "@/lib/gateway/providers/connect";
import type { Failure } from "@/lib/gateway/providers/failure";
import type { Used } from "@/lib/gateway/usage/describe-call";
import type { Operation } from "@/lib/gateway/usage/trace-call";
import type { Candidate } from "./candidate";

export type Plan<Output> = {
  /** As its spans name it. */
  operation: Operation;
  /** Set when nobody chose the first model, so that the next may stand in whatever rules it out. */
  anyModelWillDo?: true;
  /** Set when the caller would rather do without than wait for a retry. */
  triesOnce?: boolean;
  /** Why a model cannot take this call. */
  findObstacle?(candidate: Candidate): AppError | undefined;
  /** Fits the call to one model. It is asked again for every attempt. */
  prepare(candidate: Candidate): Promise<Attempt<Output>>;
  /** Told why a model refused the call. True if the next attempt for it will be smaller, and so worth making. */
  shrink?(candidate: Candidate, failure: Failure): boolean;
};

/** One request to one model. */
export type Attempt<Output> = {
  /** The most that it can use. Asked only where a limit applies. */
  measure(): Size;
  /** What it has probably used so far. Asked only once its request has gone out. */
  estimate(): Used;
  /** `grant` is what the limits allow, if any apply. It never throws: a provider's error comes back as a failure. */
  run(credential: Credential, grant: Grant | undefined, stop: AbortSignal): Promise<AttemptResult<Output>>;
};

export type AttemptResult<Output> = {
  output?: Output;
  failure?: Failure;
  used?: Used;
  /** The caller has some of this model's answer, so no other model can take over. */
  hasAnswered?: boolean;
  /** The model wrote all that it was allowed to, so another attempt would only spend as much again. */
  isAtCap?: boolean;
  /** If that cap was ours and not the caller's, a sentence that says so. */
  cutShort?: Wording;
  /** These two are for the span of a stream. */
  finishReason?: string;
  firstChunkMs?: number;
};
