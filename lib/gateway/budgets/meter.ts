import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { callFunction, insist } from "@/lib/core/infra/database";
import { log } from "@/lib/core/infra/log";
import type { Phrase } from "@/lib/core/infra/phrase";
import { findListPrice } from "@/lib/gateway/prices/find-list-price";
import type { Price } from "@/lib/gateway/prices/schema";
import type { CallRecord } from "@/lib/gateway/usage/describe-call";
import { publishUsage } from "@/lib/gateway/usage/live-usage";
import { explainCut, explainRefusal, type Ruling, rulingSchema } from "./explain-limit";

/** Whom a call is charged to. Without a member it is the workspace's, and without a workspace the agency's. */
export type Spender = {
  tenantId: string;
  /** Or a widget's visitor, whose call is then held to that widget's budget too. */
  memberId: string | null;
  workspaceId: string | null;
  purpose: string;
  assistantId?: string;
};
type Whose = { p_tenant_id: string; p_member_id: string | null; p_workspace_id: string | null; p_purpose: string };

/** The most that one attempt can use. */
export type Size = { inputTokens: number; outputTokens: number; audioSeconds?: number };
type Need = Size & { model: string; keyScope: string };
type PricedNeed = Need & { listPrice: Price | null };

/** A reservation that an earlier database call made, before the prompt was known. */
export type Advance = PricedNeed & { id: string };

/** What to add to the ledger, and the reservation that this frees. */
export type Settlement = { calls: CallRecord[]; reservationId: string };

/** `ifCutShort` is set when a limit allows less output than was wanted: what to say if the reply uses it all. */
export type Grant = { outputTokens: number; ifCutShort?: Phrase };

const MAX_WAIT_MS = 8000;

/** An advance that holds far too much would keep other calls waiting, so it does not count either. */
function covers(advance: Advance, need: PricedNeed): boolean {
  const spare = advance.inputTokens - need.inputTokens;
  const termsOf = (of: PricedNeed): unknown[] => [of.model, of.keyScope, of.outputTokens, of.listPrice];
  return spare >= 0 && spare <= 256 + need.inputTokens / 4 && isDeepStrictEqual(termsOf(advance), termsOf(need));
}

/** One piece of work's account with the limits: reserve before each attempt, and settle once, whatever happened. */
export class Meter {
  readonly spender: Spender;
  readonly reservationId: string;
  #advance: Advance | undefined;
  #isSettled = false;

  constructor(spender: Spender, advance?: Advance) {
    this.spender = spender;
    this.#advance = advance;
    this.reservationId = advance?.id ?? crypto.randomUUID();
  }

  /**
   * Throws a 402 if a limit refuses. Calls in progress seldom use all that they hold, so it waits a little for those.
   * `earlier` attempts are recorded first, since the new reservation replaces the one that covered them.
   */
  async reserve(unpriced: Need, earlier: CallRecord[] = [], stop?: AbortSignal): Promise<Grant> {
    const need = { ...unpriced, listPrice: findListPrice(unpriced.model, unpriced) };
    const isCovered = this.#advance && earlier.length === 0 && covers(this.#advance, need);
    this.#advance = undefined;
    return isCovered ? { outputTokens: need.outputTokens } : this.#waitForGrant(need, earlier, stop);
  }

  /**
   * Records the calls and frees the reservation, by `store` if one is given. Safe to repeat. A failure is logged and gives
   * false, since the work is done.
   */
  async settle(calls: CallRecord[], store?: (settlement: Settlement) => Promise<unknown>): Promise<boolean> {
    const settlement = { calls, reservationId: this.reservationId };
    try {
      await insist(() => (store ? store(settlement) : this.#record(settlement)));
      const { tenantId, purpose, memberId, workspaceId } = this.spender;
      if (!this.#isSettled) publishUsage(tenantId, { purpose, memberId, workspaceId }, calls);
      this.#isSettled = true;
    } catch (err) {
      log().error({ err, ...this.spender, calls }, "usage could not be recorded");
    }
    return this.#isSettled;
  }

  #record({ calls, reservationId }: Settlement): Promise<unknown> {
    return callFunction("record_usage", { ...this.#whose(), p_calls: calls, p_reservation_id: reservationId });
  }

  #whose(): Whose {
    const { tenantId, memberId, workspaceId, purpose } = this.spender;
    return { p_tenant_id: tenantId, p_member_id: memberId, p_workspace_id: workspaceId, p_purpose: purpose };
  }

  async #waitForGrant(need: PricedNeed, earlier: CallRecord[], stop?: AbortSignal): Promise<Grant> {
    const deadline = Date.now() + MAX_WAIT_MS;
    let ruling = await this.#ask(need, earlier);
    for (let wait = 100; ruling.verdict === "busy" && Date.now() < deadline; wait = Math.min(wait * 2, 1000)) {
      await sleep(wait * (1 + Math.random()), undefined, { signal: stop }).catch(() => {});
      if (stop?.aborted) break;
      ruling = await this.#ask(need, []);
    }
    if (ruling.verdict !== "granted") throw explainRefusal(ruling);
    return { outputTokens: ruling.outputTokens, ifCutShort: ruling.limit ? explainCut(ruling) : undefined };
  }

  async #ask(need: PricedNeed, earlier: CallRecord[]): Promise<Ruling> {
    const ruling = await callFunction("reserve_usage", {
      // It takes null for either. The generated types allow that only where there is a default.
      ...(this.#whose() as Record<keyof Whose, string>),
      p_id: this.reservationId,
      p_model: need.model,
      p_key_scope: need.keyScope,
      p_input_tokens: need.inputTokens,
      p_output_tokens: need.outputTokens,
      p_audio_seconds: Math.ceil(need.audioSeconds ?? 0),
      p_list_price: need.listPrice,
      p_calls: earlier,
    });
    return rulingSchema.parse(ruling);
  }
}
