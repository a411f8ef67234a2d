import type { LanguageModelV4CallOptions } from "@ai-sdk/provider";
import { AppError } from "@/lib/core/infra/errors";
import { type Advance, Meter, type Spender } from "@/lib/gateway/budgets/meter";
import type { FailureKind } from "@/lib/gateway/providers/failure";
import type { CallRecord } from "@/lib/gateway/usage/describe-call";
import { boundInput, capCall, chooseOutputCeiling } from "./bound-call";
import type { Candidate } from "./candidate";
import { putCoolingLast } from "./cool-down";

/** A call as one attempt may make it, and what to say if the reply ends at its cap. */
export type Permit = { call: LanguageModelV4CallOptions; outputTokens?: number; ifCutShort?: string };

/** For a call that depends on the model, as one fitted to its window does. */
export type CallPlan = {
  /** Throws an AppError if this model cannot take the call. */
  callFor(candidate: Candidate): Promise<LanguageModelV4CallOptions>;
  /** Told why a model refused the call. True if the next one for it will be smaller, and so worth making. */
  shrink?(candidate: Candidate, kind: FailureKind): boolean;
};

type Work = { meter: Meter; plan: CallPlan; stop: AbortSignal };

/** Work that the limits have let in. `first` is the permit for the first of `candidates`. */
export type Admission = Work & { candidates: Candidate[]; first: Permit };

const AT_CEILING = "The reply was cut short at the most that one reply may use. Ask for the rest.";

export function toPlan(call: LanguageModelV4CallOptions | CallPlan): CallPlan {
  return "callFor" in call ? call : { callFor: async () => call };
}

/** Reserves for one attempt, if any limit applies to it. Throws a 402 if one refuses. */
export async function permitAttempt(
  { meter, plan, stop }: Work,
  candidate: Candidate,
  earlier: CallRecord[],
): Promise<Permit> {
  const { model, payer, isLimited } = candidate;
  const call = await plan.callFor(candidate);
  const cap = call.maxOutputTokens;
  if (!isLimited) return { call: cap ? capCall(call, model, cap) : call, outputTokens: cap };
  const outputTokens = call.maxOutputTokens ?? chooseOutputCeiling(model);
  const need = { model, keyScope: payer.scope, inputTokens: boundInput(call, model), outputTokens };
  const grant = await meter.reserve(need, earlier, stop);
  return {
    call: capCall(call, model, grant.outputTokens),
    outputTokens: grant.outputTokens,
    ifCutShort: grant.ifCutShort ?? (call.maxOutputTokens ? undefined : AT_CEILING),
  };
}

/**
 * Clears the first attempt, so that a route can still refuse with a status. A fallback on the agency's own key stands in
 * when the allowance runs out, but none stands in for a model that a budget refuses.
 */
export async function admitCall(
  spender: Spender,
  candidates: Candidate[],
  call: LanguageModelV4CallOptions | CallPlan,
  stop: AbortSignal,
  advance?: Advance,
): Promise<Admission> {
  const work = { meter: new Meter(spender, advance), plan: toPlan(call), stop };
  const ordered = putCoolingLast(spender.tenantId, candidates);
  let refusal: unknown;
  for (const [index, candidate] of ordered.entries()) {
    try {
      return { ...work, candidates: ordered.slice(index), first: await permitAttempt(work, candidate, []) };
    } catch (error) {
      if (!AppError.is(error) || error.status !== 402) throw error;
      if (candidate === candidates[0] && error.code !== "allowance_exhausted") throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}
