import * as z from "zod";
import { realModelSchema } from "@/lib/gateway/providers/schema";

export const MAX_RATE = 100_000;
const rateSchema = z.number().min(0).max(MAX_RATE).optional();

/** US dollars for a million tokens, or for an hour of sound. `private.cost_of` says what stands in for a missing rate. */
export const priceSchema = z.strictObject({
  input: rateSchema,
  cachedInput: rateSchema,
  cacheWrite: rateSchema,
  output: rateSchema,
  reasoning: rateSchema,
  audioHour: rateSchema,
});
export type Price = z.output<typeof priceSchema>;

export const priceChangeSchema = priceSchema
  .extend({ model: realModelSchema })
  .superRefine(({ model: _, audioHour, ...rates }, context) => {
    if (audioHour !== undefined && Object.keys(rates).length === 0) return;
    for (const field of ["input", "output"] as const) {
      if (rates[field] === undefined)
        context.addIssue({ code: "custom", path: [field], message: "is required; 0 means free" });
    }
  });
export type PriceChange = z.output<typeof priceChangeSchema>;

export const priceQuerySchema = z.object({ model: realModelSchema });

/** `source` is who set the price: the caller's tenant, the operator, or the vendor's list. */
const priceViewSchema = z.object({
  model: z.string(),
  price: priceSchema.nullable(),
  source: z.enum(["own", "operator", "list"]).nullable(),
  unpricedCalls: z.number(),
});
export type PriceView = z.output<typeof priceViewSchema>;

export const priceListSchema = z.object({ prices: z.array(priceViewSchema) });
export type PriceList = z.output<typeof priceListSchema>;
