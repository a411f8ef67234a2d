import { log } from "@/lib/core/infra/log";
import { trackWork } from "@/lib/core/infra/pending-work";
import { type Advance, Meter, type Settlement, type Spender } from "@/lib/gateway/budgets/meter";
import { admitCall } from "./admit-call";
import type { Candidate } from "./candidate";
import type { Plan } from "./plan";
import { type Outcome, tryModels } from "./try-models";

export type Order<Output> = {
  spender: Spender;
  /** The chosen model and its fallbacks, as the database routed them. */
  candidates: Candidate[];
  plan: Plan<Output>;
  signal?: AbortSignal;
  /** It spares the first attempt its own reservation, if it covers that attempt. */
  advance?: Advance;
  /** Stores a result in the same database call as its usage, in place of `record_usage`. It must be safe to repeat. */
  settleWith?(outcome: Outcome<Output>, settlement: Settlement): Promise<unknown>;
};

export type Dispatched<Output> = {
  /** The model that is tried first. */
  first: Candidate | undefined;
  /** Never rejects. `isSettled` is false if the database could not be told. */
  done: Promise<Outcome<Output> & { isSettled: boolean }>;
};

/**
 * The one way to a model, for every kind of call: reserve, open the key, try, retry, fall back and settle. It throws an
 * AppError if the call is ruled out before any provider hears of it. Otherwise the call is under way when it returns.
 */
export async function dispatchCall<Output>(order: Order<Output>): Promise<Dispatched<Output>> {
  const { spender, candidates, plan, signal, settleWith } = order;
  const shutdown = new AbortController();
  const stop = signal ? AbortSignal.any([shutdown.signal, signal]) : shutdown.signal;
  const work = { meter: new Meter(spender, order.advance), plan, stop };

  const admission = await admitCall(work, candidates);
  const tried = tryModels(work, admission).catch((err: unknown): Outcome<Output> => {
    // Even a fault of our own must free the reservation and store what was written.
    log().error({ err, ...spender }, "a model call broke down");
    return { status: "failed", failures: [], calls: [] };
  });
  const done = tried.then(async (outcome) => {
    const store = settleWith && ((settlement: Settlement) => settleWith(outcome, settlement));
    return { ...outcome, isSettled: await work.meter.settle(outcome.calls, store) };
  });
  trackWork({ done, cutShort: () => shutdown.abort() });
  return { first: admission.candidates[0], done };
}
