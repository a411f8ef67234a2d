import * as z from "zod";
import { lineSchema } from "@/lib/core/text/schema";
import { keyScopeSchema } from "@/lib/gateway/keys/schema";
import { capabilitiesSchema, realModelSchema } from "@/lib/gateway/providers/schema";

export const TASKS = ["chat", "titles", "summaries", "claims"] as const;
export type Task = (typeof TASKS)[number];

/** Summaries and claims are tasks only while they are switched on. */
export function listTasks({ hasSummaries }: { hasSummaries: boolean }): Task[] {
  return TASKS.filter((task) => hasSummaries || (task !== "summaries" && task !== "claims"));
}

export const allowedModelSchema = z.object({ model: z.string(), id: z.string(), displayName: z.string().nullable() });
export type AllowedModel = z.output<typeof allowedModelSchema>;

export const modelSettingsSchema = z.object({
  allowed: z.array(allowedModelSchema),
  tasks: z.partialRecord(z.enum(TASKS), z.string()),
  fallbacks: z.array(z.string()),
});
export type ModelSettings = z.output<typeof modelSettingsSchema>;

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
export const storedFallbacksSchema = z.object({ models: z.array(z.string()) });
export type Fallbacks = z.output<typeof storedFallbacksSchema>;

/** An entry of the model picker. `group` is its provider's name, unless a display name hides that. */
export const modelChoiceSchema = z.object({
  id: z.string(),
  name: z.string(),
  group: z.string().nullable(),
  capabilities: capabilitiesSchema,
});
export type ModelChoice = z.output<typeof modelChoiceSchema>;

export const modelMenuSchema = z.object({ models: z.array(modelChoiceSchema), defaultModel: z.string().nullable() });
export type ModelMenu = z.output<typeof modelMenuSchema>;

/** Who would pay for a provider. `blocked` marks an operator's key that the plan does not cover. */
const payerViewSchema = z.object({
  provider: z.string(),
  scope: keyScopeSchema,
  keyId: z.string().nullable(),
  keyName: z.string().nullable(),
  blocked: z.boolean(),
});
export type PayerView = z.output<typeof payerViewSchema>;

export const payerOverviewSchema = z.object({
  payers: z.array(payerViewSchema),
  environment: z.array(z.object({ provider: z.string(), setting: z.string().nullable() })),
});
export type PayerOverview = z.output<typeof payerOverviewSchema>;
