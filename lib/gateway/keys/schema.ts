import * as z from "zod";
import { idSchema, lineSchema, timeSchema } from "@/lib/core/text/schema";
import { KEY_STATUSES, providerConfigSchema, providerIdSchema } from "@/lib/gateway/providers/schema";

const STORED_SCOPES = ["member", "workspace", "tenant", "platform"] as const;
export type StoredScope = (typeof STORED_SCOPES)[number];
export const keyScopeSchema = z.enum([...STORED_SCOPES, "environment"]);
export type KeyScope = z.output<typeof keyScopeSchema>;

export const keyStatusSchema = z.enum(KEY_STATUSES);

/** A key as every route shows it. */
export const keyViewSchema = z.object({
  id: z.string(),
  provider: z.string(),
  keyName: z.string(),
  /** The key's last four characters. */
  keyMask: z.string(),
  scope: z.enum(STORED_SCOPES),
  workspaceId: z.string().nullable(),
  config: providerConfigSchema,
  isActive: z.boolean(),
  status: keyStatusSchema,
  usageCount: z.number(),
  lastUsed: timeSchema.nullable(),
  lastValidatedAt: timeSchema.nullable(),
  createdAt: timeSchema,
});
export type KeyView = z.output<typeof keyViewSchema>;

export const savedOwnKeySchema = z.object({ provider: z.string(), keyHint: z.string(), isActive: z.boolean() });
export type SavedOwnKey = z.output<typeof savedOwnKeySchema>;

/** A key as /api/provider-keys shows it. */
export const ownKeyViewSchema = savedOwnKeySchema.extend({
  lastUsedAt: timeSchema.nullable(),
  lastValidatedAt: timeSchema.nullable(),
});
export type OwnKey = z.output<typeof ownKeyViewSchema>;

export const keyCheckSchema = z.object({
  valid: z.boolean(),
  provider: z.string(),
  status: keyStatusSchema,
  models: z.array(z.string()),
  error: z.string().optional(),
});
export type KeyCheckView = z.output<typeof keyCheckSchema>;

export const keyLinkSchema = z.object({ id: z.string(), workspaceId: z.string(), expiresAt: timeSchema });
export type KeyLinkView = z.output<typeof keyLinkSchema>;

export const createdKeyLinkSchema = keyLinkSchema.extend({ url: z.string() });
export type CreatedKeyLink = z.output<typeof createdKeyLinkSchema>;

export const redeemedKeySchema = keyViewSchema.pick({ provider: true, keyMask: true });
export type RedeemedKey = z.output<typeof redeemedKeySchema>;

export const keyPolicySchema = z.strictObject({ allowPersonalKeys: z.boolean() });
export type KeyPolicy = z.output<typeof keyPolicySchema>;

const typed = z.string().max(2000).optional();

/** What may come with a key, whichever route it comes by. */
const keyOptionsSchema = z.strictObject({
  baseUrl: typed,
  endpoint: typed,
  deployments: z.array(z.string().max(200)).max(10).optional(),
  region: typed,
  anthropicWorkspaceId: typed,
  /** Save in spite of an unexpected prefix or a failed check. */
  force: z.boolean().optional(),
  /** Check the key with its provider first. */
  validate: z.boolean().optional(),
});
export type KeyOptions = z.output<typeof keyOptionsSchema>;

const pastedKey = z.string().max(20_000);

export const newKeySchema = keyOptionsSchema.extend({
  provider: providerIdSchema,
  keyName: lineSchema(80).optional(),
  key: pastedKey.default(""),
});
export type NewKey = z.output<typeof newKeySchema>;

export const newSharedKeySchema = newKeySchema.extend({ workspaceId: idSchema.optional() });
export const ownKeySchema = keyOptionsSchema.extend({ apiKey: pastedKey });

export const keyChangeSchema = z
  .strictObject({ isActive: z.boolean().optional(), keyName: lineSchema(80).optional() })
  .refine((change) => Object.keys(change).length > 0, "must hold isActive or keyName");
export type KeyChange = z.output<typeof keyChangeSchema>;

/** The key that pays for a provider, as the database chose it. The envelope comes only when a model is about to run. */
export const payerSchema = z.discriminatedUnion("scope", [
  z.object({ scope: z.literal("environment"), provider: z.string(), defaultModel: z.string().nullable() }),
  z.object({
    scope: z.enum(STORED_SCOPES),
    provider: z.string(),
    defaultModel: z.string().nullable(),
    id: z.string(),
    tenantId: z.string(),
    keyName: z.string(),
    config: providerConfigSchema,
    envelope: z.string().nullish(),
  }),
]);
export type Payer = z.output<typeof payerSchema>;

export const isOperatorScope = (scope: KeyScope): boolean => scope === "platform" || scope === "environment";
