import * as z from "zod";
import { pageQuerySchema } from "@/lib/core/paging/schema";
import { idSchema, lineSchema } from "@/lib/core/text/schema";

/** Names no vendor and no platform, since an agency's clients see it. */
export const TOKEN_PREFIX = "tok_";

/** The lifetimes that screens offer, in days. */
export const TOKEN_LIFETIMES = [7, 30, 90, 365];

const purposeSchema = z
  .enum(["models", "prompts"])
  .describe("`models` opens /v1. `prompts`, which only an admin can choose, opens /api/admin/prompt.");

export const newApiTokenSchema = z.strictObject({
  name: lineSchema(60),
  purpose: purposeSchema.optional(),
  /** By default, the one that the member is working in. */
  workspaceId: idSchema.optional(),
  expiresInDays: z.int().min(1).max(3650).nullish(),
});
export type NewApiToken = z.output<typeof newApiTokenSchema>;

export const apiTokenSchema = z.object({
  id: z.string(),
  name: z.string(),
  purpose: purposeSchema,
  /** The token's last four characters. */
  hint: z.string(),
  memberId: z.string(),
  memberEmail: z.string(),
  workspaceId: z.string(),
  workspaceName: z.string(),
  expiresAt: z.string().nullable(),
  isExpired: z.boolean(),
  lastUsedAt: z.string().nullable(),
  createdAt: z.string(),
});
export type ApiToken = z.output<typeof apiTokenSchema>;

export const apiTokenQuerySchema = pageQuerySchema.extend({ whose: z.enum(["mine", "others"]).optional() });
export type ApiTokenQuery = z.output<typeof apiTokenQuerySchema>;

export const createdApiTokenSchema = apiTokenSchema.extend({ token: z.string() });
export type CreatedApiToken = z.output<typeof createdApiTokenSchema>;
