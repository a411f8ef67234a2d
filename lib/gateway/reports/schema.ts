import * as z from "zod";
import { idSchema } from "@/lib/core/text/schema";
import { currentMonth, decimalsOf } from "./format-figures";

export * from "./format-figures";

export const BREAKDOWNS = ["day", "model", "workspace", "member", "key", "purpose"] as const;
export type Breakdown = (typeof BREAKDOWNS)[number];
export const MAX_MARKUP_PERCENT = 1000;

const monthSchema = z
  .string()
  .regex(/^20\d\d-(0[1-9]|1[0-2])$/, "must be a month such as 2026-03")
  // A default would put one month into the OpenAPI document, and from there into generated clients for good.
  .optional()
  .transform((month) => month ?? currentMonth())
  .describe("By default, the current month in UTC.");
export const monthQuerySchema = z.object({ month: monthSchema });
export const exportQuerySchema = monthQuerySchema.extend({ by: z.enum([...BREAKDOWNS, "call"]) });
export const statementQuerySchema = monthQuerySchema.extend({ view: z.enum(["agency", "client"]).default("agency") });
export type StatementQuery = z.output<typeof statementQuerySchema>;

/** A page falls back on this month where a route would refuse. */
export const readPageQuery = (query: unknown): StatementQuery => {
  const { month, view } = statementQuerySchema.shape;
  return z.object({ month: month.catch(currentMonth), view: view.catch("client") }).parse(query);
};

export const markupChangeSchema = monthQuerySchema.extend({
  workspaceId: z.uuid().optional(),
  percent: z.number().min(0).max(MAX_MARKUP_PERCENT).multipleOf(0.01, "must have at most two decimals").nullable(),
});
export type MarkupChange = z.output<typeof markupChangeSchema>;

export const MAX_FEE = 1_000_000_000;
const feeSchema = z.number().min(0).max(MAX_FEE).default(0);

/** They hold from this month on. Both fees are in the currency. */
export const feesChangeSchema = z
  .strictObject({
    workspaceId: idSchema,
    currency: z
      .string()
      .trim()
      .toUpperCase()
      .refine((code) => Intl.supportedValuesOf("currency").includes(code), {
        error: "must be a currency's code, such as EUR",
        abort: true,
      })
      .default("USD"),
    rate: z
      .number()
      .min(0.000001)
      .max(MAX_FEE)
      .optional()
      .describe(
        "What one US dollar is in the currency, for every client that pays in it. By default, the last rate set.",
      ),
    monthlyFee: feeSchema,
    seatFee: feeSchema,
  })
  .superRefine((fees, context) => {
    const decimals = decimalsOf(fees.currency);
    for (const field of ["monthlyFee", "seatFee"] as const) {
      if (Number(fees[field].toFixed(decimals)) === fees[field]) continue;
      const message = decimals ? `must have at most ${decimals} decimals` : "must be a whole amount";
      context.addIssue({ code: "custom", path: [field], message });
    }
  });
export type FeesChange = z.output<typeof feesChangeSchema>;

/** By currency, what one US dollar is. */
export const exchangeRatesSchema = z.record(z.string(), z.number());
export type ExchangeRates = z.output<typeof exchangeRatesSchema>;

/** A decimal as text, so that it stays exact. Null is not known. */
const usd = z.string().nullable();
const counts = { name: z.string(), tokens: z.number(), unpricedCalls: z.number() };

export const usageRowSchema = z.object({
  ...counts,
  id: z.string(),
  calls: z.number(),
  failedCalls: z.number(),
  estimatedCalls: z.number(),
  inputTokens: z.number(),
  cachedTokens: z.number(),
  outputTokens: z.number(),
  reasoningTokens: z.number(),
  costUsd: usd,
  cacheSavingUsd: z
    .string()
    .describe("What the providers' caches took off the cost, less the price of writing to them."),
});
export type UsageRow = z.output<typeof usageRowSchema>;
const rows = z.array(usageRowSchema);
export const usageReportSchema = z.object({
  month: z.string(),
  markupPercent: z.number(),
  total: usageRowSchema.nullable(),
  day: rows,
  model: rows,
  workspace: rows,
  member: rows,
  key: rows,
  purpose: rows,
});
export type UsageReport = z.output<typeof usageReportSchema>;

const statementLineSchema = z.object({
  ...counts,
  calls: z.number(),
  estimatedCalls: z.number(),
  costUsd: usd.optional(),
  markupUsd: usd.optional(),
  chargeUsd: usd,
  charge: usd.describe("In the statement's currency."),
});
/** What went on in chats, as Insights counts it. */
export const activitySchema = z.object({
  visitorChats: z.number().describe("Conversations begun in a widget."),
  memberChats: z.number().describe("Conversations begun by members."),
  leads: z.number(),
  handoffs: z.number().describe("Conversations in which a visitor asked for a person."),
  ratedUp: z.number(),
  ratedDown: z.number(),
});
export type Activity = z.output<typeof activitySchema>;

export const statementSchema = z.object({
  workspaceName: z.string(),
  markupPercent: z.number().optional(),
  /** The workspace's own markup, if it has one. */
  ownPercent: z.number().nullish(),
  lines: z.array(statementLineSchema),
  total: statementLineSchema.describe("Of the lines, which are the usage."),
  isDeleted: z.boolean(),
  currency: z.string(),
  rate: z.number().describe("What one US dollar is in the currency."),
  fees: z.object({ monthly: z.string(), perSeat: z.string(), seats: z.number(), forSeats: z.string() }),
  due: z.string().describe("The usage and the fees, in the currency."),
  activity: activitySchema,
});
export type Statement = z.output<typeof statementSchema>;

const earningsTotalSchema = z.object({
  name: z.string(),
  unpricedCalls: z.number(),
  costUsd: z.string(),
  chargeUsd: z.string(),
  marginUsd: z.string(),
});
export const earningsSchema = z.object({
  markupPercent: z.number(),
  clients: z.array(
    earningsTotalSchema.extend({ id: z.string(), isDeleted: z.boolean(), currency: z.string(), due: z.string() }),
  ),
  total: earningsTotalSchema,
});
export type Earnings = z.output<typeof earningsSchema>;

const marginLineSchema = z.object({
  ...counts,
  id: z.string().nullable(),
  plan: z.string().nullable(),
  operatorTokens: z.number(),
  revenueUsd: usd,
  costUsd: usd,
  marginUsd: usd,
});
export const marginsSchema = z.object({ tenants: z.array(marginLineSchema), total: marginLineSchema });
export type Margins = z.output<typeof marginsSchema>;
