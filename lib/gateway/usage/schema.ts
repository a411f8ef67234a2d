import * as z from "zod";

export const myUsageSchema = z.object({
  /** Such as 2026-12, in UTC. */
  month: z.string(),
  /** Model calls that answered or were stopped. */
  requests: z.number(),
  failedCalls: z.number(),
  inputTokens: z.number(),
  cachedTokens: z.number(),
  outputTokens: z.number(),
  reasoningTokens: z.number(),
  /** Leaves out the unpriced calls, and is null if they are all there is. */
  costUsd: z.number().nullable(),
  unpricedCalls: z.number(),
  /** The member's own. */
  budgets: z.array(z.object({ unit: z.enum(["tokens", "usd"]), amount: z.number(), spent: z.number() })),
});
export type MyUsage = z.output<typeof myUsageSchema>;
