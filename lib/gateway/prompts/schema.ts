import * as z from "zod";
import { idSchema, lineSchema, paragraphsSchema } from "@/lib/core/text/schema";

const MAX_PROMPT_CHARACTERS = 32_000;

/** Version 0 is the empty prompt that every tenant starts with. */
export const livePromptSchema = z.object({ prompt: z.string(), version: z.number() });
export type LivePrompt = z.output<typeof livePromptSchema>;

/** The numbers of the versions that made a reply. Only an assistant's reply has the third. */
export const promptVersionsSchema = z.object({
  tenant: z.number(),
  workspace: z.number(),
  assistant: z.number().optional(),
});

export const VARIABLES = ["brand", "assistant", "member", "workspace", "date"] as const;
/** A backslash before one keeps it as text. */
export const PLACEHOLDER = /(\\?)\{\{ *([\p{L}_][\p{L}\p{N}_. -]{0,60}?) *\}\}/gu;

export function findUnknownVariables(text: string): string[] {
  const unknown = [...text.matchAll(PLACEHOLDER)].filter(
    ([, backslash, name]) => !backslash && !VARIABLES.some((known) => known === name),
  );
  return [...new Set(unknown.map(([, , name]) => `{{${name}}}`))];
}

export const promptTextSchema = paragraphsSchema(MAX_PROMPT_CHARACTERS).superRefine((text, context) => {
  const unknown = findUnknownVariables(text).slice(0, 5);
  if (unknown.length === 0) return;
  const known = VARIABLES.map((name) => `{{${name}}}`).join(", ");
  context.addIssue(
    `must not use ${unknown.join(" or ")}: the variables are ${known}. A backslash before the braces keeps them as text`,
  );
});

/** A workspace's prompt or an assistant's instructions. With neither, the tenant's own prompt. */
export const scopeSchema = z.object({ workspaceId: idSchema.nullish(), assistantId: idSchema.nullish() });
export type Scope = z.output<typeof scopeSchema>;

const namedSchema = z.object({ id: z.string(), name: z.string() });
/** All that can have a prompt of its own. */
export const scopeListSchema = z.object({
  workspaces: z.array(namedSchema),
  assistants: z.array(namedSchema.extend({ workspaceId: z.string().nullable() })),
});
export type ScopeList = z.output<typeof scopeListSchema>;

export const counterSchema = z.int().min(0).max(1_000_000_000);
export const commitSchema = z.string().regex(/^[0-9a-f]{7,64}$/, "must be a Git commit hash");

export const publishSchema = z.strictObject({
  ...scopeSchema.shape,
  prompt: promptTextSchema,
  note: lineSchema(300, 0).optional(),
  commit: commitSchema.optional(),
  dirty: z.boolean().optional(),
  /** The live version that the caller last saw. If another is live, nothing is published. */
  baseVersion: counterSchema.optional(),
  overrideReason: lineSchema(300).optional(),
});
export type Release = z.output<typeof publishSchema>;

export const rollbackSchema = z.strictObject({ ...scopeSchema.shape, version: counterSchema });
export type Rollback = z.output<typeof rollbackSchema>;

export const historyQuerySchema = scopeSchema.extend({ before: z.coerce.number().pipe(counterSchema).optional() });
export type HistoryQuery = z.output<typeof historyQuerySchema>;

const versionSchema = z.object({
  version: z.number(),
  prompt: z.string(),
  author: z.string(),
  note: z.string(),
  commit: z.string().nullable(),
  dirty: z.boolean(),
  createdAt: z.string(),
});
export type PromptVersion = z.output<typeof versionSchema>;
export const historySchema = z.object({ live: versionSchema.nullable(), versions: z.array(versionSchema) });
export type PromptHistory = z.output<typeof historySchema>;

export function withScope(path: string, { workspaceId, assistantId }: Scope): string {
  const query = assistantId ? `assistantId=${assistantId}` : workspaceId && `workspaceId=${workspaceId}`;
  return query ? `${path}${path.includes("?") ? "&" : "?"}${query}` : path;
}
