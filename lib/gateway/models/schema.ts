import * as z from "zod";
import { lineSchema } from "@/lib/core/text/schema";
import type { KeyScope } from "@/lib/gateway/keys/schema";
import { type Capabilities, realModelSchema } from "@/lib/gateway/providers/schema";

export const TASKS = ["chat", "titles", "summaries", "claims"] as const;
export type Task = (typeof TASKS)[number];

/** Summaries and claims are tasks only while they are switched on. */
export function listTasks({ hasSummaries }: { hasSummaries: boolean }): Task[] {
  return TASKS.filter((task) => hasSummaries || (task !== "summaries" && task !== "claims"));
}

export const allowedModelSchema = z.object({ model: z.string(), id: z.string(), displayName: z.string().nullable() });
export type AllowedModel = z.output<typeof allowedModelSchema>;

export type ModelSettings = { allowed: AllowedModel[]; tasks: Partial<Record<Task, string>>; fallbacks: string[] };

export const modelChangesSchema = z.strictObject({
  /** Empty allows every model. */
  allowed: z
    .array(z.strictObject({ model: realModelSchema, displayName: lineSchema(60, 0).nullish() }))
    .max(200)
    .optional(),
  /** Null takes a task's model away. */
  tasks: z.partialRecord(z.enum(TASKS), realModelSchema.nullable()).optional(),
});
export type ModelChanges = z.output<typeof modelChangesSchema>;

export const MAX_FALLBACKS = 8;
export const fallbacksSchema = z.strictObject({ models: z.array(realModelSchema).max(MAX_FALLBACKS) });

/** An entry of the model picker. `group` is its provider's name, unless a display name hides that. */
export type ModelChoice = { id: string; name: string; group: string | null; capabilities: Capabilities };
export type ModelMenu = { models: ModelChoice[]; defaultModel: string | null };

/** Who would pay for a provider. `blocked` marks an operator's key that the plan does not cover. */
export type PayerView = {
  provider: string;
  scope: KeyScope;
  keyId: string | null;
  keyName: string | null;
  blocked: boolean;
};
export type PayerOverview = { payers: PayerView[]; environment: { provider: string; setting: string | null }[] };
