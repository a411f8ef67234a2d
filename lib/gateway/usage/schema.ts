import * as z from "zod";
import { timeSchema } from "@/lib/core/text/schema";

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
  /** Leaves out the unpriced calls, and is null if they are all there is, or if the member may not know it. */
  costUsd: z.number().nullable(),
  unpricedCalls: z.number(),
  /** The member's own. */
  budgets: z.array(z.object({ unit: z.enum(["tokens", "usd"]), amount: z.number(), spent: z.number() })),
  /** How full each limit on the member is, fullest first. The whole site's shows from 80%. */
  limits: z.array(z.object({ kind: z.enum(["member", "workspace", "tenant"]), percent: z.number() })),
});
export type MyUsage = z.output<typeof myUsageSchema>;

const liveCallSchema = z.object({
  id: z.string(),
  at: timeSchema,
  purpose: z.string(),
  memberId: z.string().nullish(),
  workspaceId: z.string().nullish(),
  model: z.string(),
  keyScope: z.string(),
  outcome: z.string().describe("ok, stopped, or the kind of failure, such as rate_limited."),
  inputTokens: z.number(),
  outputTokens: z.number(),
  latencyMs: z.number(),
});

export const liveUsageSchema = z.object({
  month: z.string(),
  /** "instance" when the figures cover only the instance that answered, since it started or lost Redis. */
  source: z.enum(["redis", "instance"]),
  counters: z.object({ calls: z.number(), inputTokens: z.number(), outputTokens: z.number() }),
  latest: z.array(liveCallSchema),
});
export type LiveUsage = z.output<typeof liveUsageSchema>;
