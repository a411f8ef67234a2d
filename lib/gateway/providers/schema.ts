import * as z from "zod";
import { findProviderId, PROVIDER_KINDS, splitModel } from "./provider-table";

export * from "./inspect-key";
export * from "./normalize-endpoint";
export * from "./provider-table";

export const providerIdSchema = z.string().transform((name, context) => {
  const id = findProviderId(name);
  if (!id) context.addIssue({ code: "custom", message: `must be one of ${PROVIDER_KINDS.join(", ")}` });
  return id ?? z.NEVER;
});

/** Some providers put a model's name in the URL's path, so it may hold nothing that would leave that path. */
export function isModelName(name: string): boolean {
  return /^[\w@][\w.:@+=/-]{0,199}$/.test(name) && !name.includes("..");
}

/** Stands in the provider's place in the id of a model that members know only by its display name. */
export const ALIAS_PROVIDER = "model";

function modelSchema(allowAlias: boolean): z.ZodType<string, string> {
  return z.string().transform((typed, context) => {
    const { provider, name } = splitModel(typed.trim());
    const id = allowAlias && provider === ALIAS_PROVIDER ? provider : findProviderId(provider);
    if (typed.includes("/") && id && isModelName(name)) return `${id}/${name}`;
    context.addIssue({ code: "custom", message: "must be a known provider and its model, such as openai/gpt-6-luna" });
    return z.NEVER;
  });
}
export const realModelSchema = modelSchema(false);
export const requestedModelSchema = modelSchema(true);

/** What a provider needs besides its key. None of it is secret. */
export const providerConfigSchema = z.object({
  baseUrl: z.string().optional(),
  region: z.string().optional(),
  workspaceId: z.string().optional(),
  deployments: z.array(z.string()).optional(),
});
export type ProviderConfig = z.output<typeof providerConfigSchema>;

/** Null where the provider does not say. */
export const capabilitiesSchema = z.object({
  vision: z.boolean().nullable(),
  tools: z.boolean().nullable(),
  reasoning: z.boolean().nullable(),
  contextTokens: z.number().nullable(),
});
export type Capabilities = z.output<typeof capabilitiesSchema>;

/** `use` is "other" for a model of pictures, speech and the like. */
export type ListedModel = { name: string; capabilities: Capabilities; use: "chat" | "embedding" | "other" | "retired" };

export const isEmbedderName = (name: string): boolean => /embed|\b(bge|gte|e5)-|minilm/i.test(name);

export const KEY_STATUSES = [
  "unchecked",
  "valid",
  "invalid",
  "no_credit",
  "restricted",
  "unreachable",
  "unreadable",
] as const;
export type KeyStatus = (typeof KEY_STATUSES)[number];
