// What a turn must reserve depends on its model, which only `begin_turn` can name. A member's next turn is nearly always
// like their last, so that call reserves by this forecast, and the meter checks that the result covers the real prompt.
import { LRUCache } from "lru-cache";
import type { IdentityContext } from "@/lib/core/auth/context";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { type TenantKey, tenantKey } from "@/lib/core/infra/tenant-key";
import type { Admission } from "@/lib/gateway/generation/admit-call";
import { boundInput } from "@/lib/gateway/generation/bound-call";
import type { Price } from "@/lib/gateway/prices/schema";

/** `otherInputTokens` is what comes on top of the conversation's messages. */
export type Forecast = { model: string; outputTokens: number; otherInputTokens: number; listPrice: Price | null };

/** A prompt's variables, such as the date, change its length a little. */
const SPARE_TOKENS = 32;

const forecasts = oncePerProcess("turn-forecasts", () => new LRUCache<TenantKey, Forecast>({ max: 50_000 }));

const keyOf = ({ tenant, identity }: IdentityContext): TenantKey => tenantKey(tenant.id, "forecast", identity.memberId);

export const recallForecast = (context: IdentityContext): Forecast | undefined => forecasts().get(keyOf(context));

export function noteForecast(context: IdentityContext, systemPrompt: string, { meter }: Admission): void {
  if (!meter.lastAsked) {
    forecasts().delete(keyOf(context));
    return;
  }
  const { model, outputTokens, listPrice } = meter.lastAsked;
  const otherInputTokens = boundInput({ prompt: [{ role: "system", content: systemPrompt }] }, model) + SPARE_TOKENS;
  forecasts().set(keyOf(context), { model, outputTokens, otherInputTokens, listPrice });
}
