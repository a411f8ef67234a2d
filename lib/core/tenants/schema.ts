import * as z from "zod";
import { languageSchema } from "@/lib/core/language/schema";
import { IMAGE_KINDS } from "./image-kinds";

export * from "./image-kinds";

/** What a plan may include or leave out. */
export const FEATURES = ["custom_domains", "api", "summaries"] as const;
export type Feature = (typeof FEATURES)[number];

export const siteLanguageSchema = z
  .enum(["", ...languageSchema.options])
  .describe("The language of those who have chosen none. If it is empty, their browser decides.");

export const brandSchema = z.object({
  workspaceId: z.string().optional().describe("Set where an admin is shown a client's brand."),
  name: z.string(),
  primaryColor: z.string(),
  assistantName: z.string(),
  welcomeText: z.string(),
  starterPrompts: z.array(z.string()),
  supportEmail: z.string(),
  supportUrl: z.string(),
  termsUrl: z.string(),
  privacyUrl: z.string(),
  language: siteLanguageSchema,
  images: z.partialRecord(
    z.enum(IMAGE_KINDS),
    z.object({ version: z.string(), width: z.number(), height: z.number() }),
  ),
});
export type Brand = z.output<typeof brandSchema>;

/** What those who are no admins are shown and allowed. */
export const memberPolicySchema = z.object({
  isAssistantOnly: z.boolean().describe("They know only the assistant's name, and no vendor or model."),
  allowMemberTokens: z.boolean().describe("They may call /v1."),
  maxTokenDays: z.int().min(1).max(3650).nullable().describe("The longest that anyone's API token lasts."),
});
export type MemberPolicy = z.output<typeof memberPolicySchema>;

/** A tenant as one of its sites shows it. On a client's site, the address and the brand are that client's. */
export const tenantSchema = z.object({
  id: z.string(),
  /** The client whose site this is. Null on the agency's own, which serves every workspace. */
  workspaceId: z.string().nullable(),
  slug: z.string().nullable(),
  isRoot: z.boolean(),
  allowPersonalKeys: z.boolean(),
  ...memberPolicySchema.shape,
  hasSummaries: z.boolean(),
  signupDomains: z.array(z.string()),
  primaryHostname: z.string().nullable(),
  isSuspended: z.boolean(),
  brand: brandSchema,
});
export type Tenant = z.output<typeof tenantSchema>;
export type TenantContext = { tenant: Tenant };

export const SLUG_PATTERN = /^[a-z0-9]([a-z0-9-]{0,38}[a-z0-9])?$/;
const RESERVED_SLUGS = ["www", "api", "app", "admin", "mail", "smtp", "ns1", "ns2", "status", "cname"];

export const slugSchema = z
  .string()
  .trim()
  .toLowerCase()
  .regex(SLUG_PATTERN, "must be up to 40 letters, digits and hyphens, with no hyphen at either end")
  .refine((slug) => !RESERVED_SLUGS.includes(slug) && !slug.startsWith("xn--"), "is reserved; choose another");
