import * as z from "zod";
import { currentMonth } from "./format-figures";

export * from "./format-figures";

export const BREAKDOWNS = ["day", "model", "workspace", "member", "key"] as const;
export type Breakdown = (typeof BREAKDOWNS)[number];
export const MAX_MARKUP_PERCENT = 1000;

const monthSchema = z
  .string()
  .regex(/^20\d\d-(0[1-9]|1[0-2])$/, "must be a month such as 2026-03")
  .default(currentMonth);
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
});
export type UsageReport = z.output<typeof usageReportSchema>;

const statementLineSchema = z.object({
  ...counts,
  calls: z.number(),
  estimatedCalls: z.number(),
  costUsd: usd.optional(),
  markupUsd: usd.optional(),
  chargeUsd: usd,
});
export const statementSchema = z.object({
  workspaceName: z.string(),
  markupPercent: z.number().optional(),
  /** The workspace's own markup, if it has one. */
  ownPercent: z.number().nullish(),
  lines: z.array(statementLineSchema),
  total: statementLineSchema,
});
export type Statement = z.output<typeof statementSchema>;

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
