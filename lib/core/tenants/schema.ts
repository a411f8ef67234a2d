import * as z from "zod";

/** What a plan may include or leave out. */
export const FEATURES = ["custom_domains", "api", "summaries"] as const;
export type Feature = (typeof FEATURES)[number];

export const IMAGE_KINDS = ["logo", "logo-dark", "icon"] as const;
export type ImageKind = (typeof IMAGE_KINDS)[number];

export const brandSchema = z.object({
  name: z.string(),
  primaryColor: z.string(),
  assistantName: z.string(),
  welcomeText: z.string(),
  starterPrompts: z.array(z.string()),
  supportEmail: z.string(),
  supportUrl: z.string(),
  termsUrl: z.string(),
  privacyUrl: z.string(),
  images: z.partialRecord(
    z.enum(IMAGE_KINDS),
    z.object({ version: z.string(), width: z.number(), height: z.number() }),
  ),
});
export type Brand = z.output<typeof brandSchema>;

export const tenantSchema = z.object({
  id: z.string(),
  slug: z.string().nullable(),
  isRoot: z.boolean(),
  allowPersonalKeys: z.boolean(),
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
