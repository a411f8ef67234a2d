import * as z from "zod";
import { idSchema, lineSchema } from "@/lib/core/text/schema";
import {
  KEY_STATUSES,
  type KeyStatus,
  type ProviderConfig,
  providerConfigSchema,
  providerIdSchema,
} from "@/lib/gateway/providers/schema";

export const STORED_SCOPES = ["member", "workspace", "tenant", "platform"] as const;
export type StoredScope = (typeof STORED_SCOPES)[number];
export type KeyScope = StoredScope | "environment";

/** A key as every route shows it. */
export type KeyView = {
  id: string;
  provider: string;
  keyName: string;
  /** The key's last four characters. */
  keyMask: string;
  scope: StoredScope;
  workspaceId: string | null;
  config: ProviderConfig;
  isActive: boolean;
  status: KeyStatus;
  usageCount: number;
  lastUsed: string | null;
  lastValidatedAt: string | null;
  createdAt: string;
};

export type KeyCheckView = { valid: boolean; provider: string; status: KeyStatus; models: string[]; error?: string };
export type KeyLinkView = { id: string; workspaceId: string; expiresAt: string };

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

export const keyStatusSchema = z.enum(KEY_STATUSES);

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
