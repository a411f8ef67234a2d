import * as z from "zod";
import { FEATURES, type Feature } from "@/lib/core/tenants/schema";
import { lineSchema } from "@/lib/core/text/schema";

export const FEATURE_LABELS: Record<Feature, string> = {
  custom_domains: "Custom domains",
  api: "API access",
  summaries: "Summaries and claims",
};

/** Sign-ups start on it, and a subscription that ends falls back to it. */
export const STARTING_PLAN = "free";

const upTo = (max: number): string => `must be at most ${max.toLocaleString("en")}`;
const limitSchema = (min: number, max: number) =>
  z.int("must be a whole number").min(min, `must be ${min} or more`).max(max, upTo(max)).nullable();
const dollarsSchema = z.number("must be a number").min(0, "must be 0 or more").max(1e6, upTo(1e6));
const stripePriceSchema = z
  .string()
  .trim()
  .regex(/^price_\w{1,200}$/, "must be a Stripe price id, which starts with price_")
  .nullable();

export const planKeySchema = z.string().regex(/^[a-z0-9-]{1,40}$/, "must be the id of a plan");
export const planParamsSchema = z.object({ id: planKeySchema });

const termsSchema = z.object({
  name: lineSchema(40),
  monthlyPriceUsd: dollarsSchema.default(0),
  allowance: limitSchema(0, 1e15).default(0),
  cap: limitSchema(0, 1e15).default(null),
  seats: limitSchema(1, 1e6).default(null),
  knowledgeMegabytes: limitSchema(0, 1e7).optional().describe("If left out, it stays as it is."),
  features: z
    .array(z.enum(FEATURES))
    .max(FEATURES.length)
    .default([...FEATURES]),
  overage: z.enum(["off", "manual", "stripe"]).default("off"),
  overagePriceUsd: dollarsSchema.default(0),
  isListed: z.boolean().default(true),
  stripePriceId: stripePriceSchema.default(null),
  stripeOveragePriceId: stripePriceSchema.default(null),
});

export const planTermsSchema = termsSchema.strict().superRefine((plan, context) => {
  const refuse = (field: string, message: string): void => context.addIssue({ code: "custom", path: [field], message });
  if (plan.overage !== "off" && plan.allowance === null) refuse("allowance", "is needed for overage to begin after it");
  if (plan.overage !== "stripe") {
    if (plan.stripeOveragePriceId) refuse("stripeOveragePriceId", "is only for overage that Stripe bills");
    return;
  }
  for (const field of ["stripePriceId", "stripeOveragePriceId"] as const)
    if (!plan[field]) refuse(field, "is needed for Stripe to bill overage");
});
export type PlanTerms = z.output<typeof planTermsSchema>;

export const storedPlanSchema = termsSchema.extend({ id: z.string(), knowledgeMegabytes: z.number().nullable() });
export type StoredPlan = z.output<typeof storedPlanSchema>;

export const planCatalogueSchema = z.object({
  plans: z.array(storedPlanSchema.extend({ agencyCount: z.number(), isOperators: z.boolean() })),
  manualOverage: z.array(
    z.object({ slug: z.string(), name: z.string(), month: z.string(), tokens: z.number(), amountUsd: z.number() }),
  ),
});
export type PlanCatalogue = z.output<typeof planCatalogueSchema>;
