import * as z from "zod";
import { FEATURES } from "@/lib/core/tenants/schema";
import { planKeySchema, storedPlanSchema } from "@/lib/platform/plans/schema";

/** Which of the site's hosts to come back to: a session holds on one host only. */
export const returnSchema = z.strictObject({ hostname: z.hostname("must be a host name").optional() });
export const planChoiceSchema = z.strictObject({ plan: planKeySchema });
export const checkoutSchema = returnSchema.extend(planChoiceSchema.shape);
export type CheckoutRequest = z.output<typeof checkoutSchema>;

const pendingChangeSchema = z.object({
  planId: z.string().nullable(),
  url: z.string().nullable().describe("The page at Stripe on which to confirm the payment. Only an owner is given it."),
  expiresAt: z.string(),
});
export type PendingChange = z.output<typeof pendingChangeSchema>;

export const billingRowSchema = z.object({
  plan: storedPlanSchema,
  plans: z.array(storedPlanSchema),
  hasOverage: z.boolean(),
  resetsOn: z.string(),
  used: z.object({ allowance: z.number(), cap: z.number(), seats: z.number(), knowledgeBytes: z.number() }),
  overage: z.object({ tokens: z.number(), amountUsd: z.number() }),
  hasCustomer: z.boolean(),
  subscription: z
    .object({ status: z.string(), periodEndsAt: z.string().nullable(), cancelsAt: z.string().nullable() })
    .nullable(),
  pendingChange: pendingChangeSchema.nullable().describe("A change of plan that waits for its payment."),
  contact: z.string().nullable(),
});
export type BillingRow = z.output<typeof billingRowSchema>;

const offeredPlanSchema = storedPlanSchema.omit({ stripePriceId: true, stripeOveragePriceId: true }).extend({
  // Plain text in the OpenAPI document, which names no feature that the tenant has switched off.
  features: z.array(z.string().pipe(z.enum(FEATURES))),
  isForSale: z.boolean(),
});
export type OfferedPlan = z.output<typeof offeredPlanSchema>;

export const billingViewSchema = billingRowSchema
  .omit({ hasCustomer: true })
  .extend({ plan: offeredPlanSchema, plans: z.array(offeredPlanSchema), hasPortal: z.boolean() });
export type BillingView = z.output<typeof billingViewSchema>;

export const stripePageSchema = z.object({ url: z.string().nullable().describe("The page at Stripe to open.") });
