import * as z from "zod";
import { siteLanguageSchema } from "@/lib/core/tenants/schema";
import { emailSchema, idSchema, lineSchema, paragraphsSchema } from "@/lib/core/text/schema";
import { normalizeColor } from "./derive-palette";

export * from "./derive-palette";
export * from "./describe-images";
export * from "./list-brand-links";

export const MAX_IMAGE_BYTES = 4 * 1024 * 1024;
/** The widest that a logo is kept. An icon is smaller. */
export const MAX_LOGO_WIDTH = 960;
export const MAX_STARTER_PROMPTS = 4;

export const colorSchema = z
  .string()
  .max(100)
  .transform((typed, context) => {
    const color = normalizeColor(typed);
    if (!color) context.addIssue({ code: "custom", message: "must be a colour, such as #0a7cff or rgb(10 124 255)" });
    return color ?? z.NEVER;
  });

/** A web address, or nothing. Any other scheme could run script when a member follows the link. */
const linkSchema = z
  .string()
  .trim()
  .max(500)
  .transform((typed, context) => {
    const text = /^[a-z][a-z0-9+-]*:(?!\d)/i.test(typed) ? typed : `https://${typed}`;
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (url && /^https?:$/.test(url.protocol) && url.hostname.includes(".") && !url.username) return url.href;
    if (typed !== "")
      context.addIssue({ code: "custom", message: "must be a web address, such as https://example.com/help" });
    return "";
  });

const FIELDS = {
  name: lineSchema(60),
  primaryColor: colorSchema,
  assistantName: lineSchema(60, 0),
  welcomeText: paragraphsSchema(300),
  supportEmail: z
    .string()
    .trim()
    .transform((text) => text || undefined)
    .pipe(emailSchema.optional())
    .transform((email) => email ?? ""),
  supportUrl: linkSchema,
  termsUrl: linkSchema,
  privacyUrl: linkSchema,
  language: siteLanguageSchema,
  starterPrompts: z.array(lineSchema(200)).max(MAX_STARTER_PROMPTS),
};
export const BRAND_FIELDS = Object.keys(FIELDS) as (keyof typeof FIELDS)[];
type NullableFields = { [Field in keyof typeof FIELDS]: z.ZodNullable<(typeof FIELDS)[Field]> };
const NULLABLE_FIELDS = Object.fromEntries(BRAND_FIELDS.map((field) => [field, FIELDS[field].nullable()]));

/** Null sends a field back to the agency's. */
export const clientBrandChangesSchema = z
  .strictObject({
    ...(NULLABLE_FIELDS as NullableFields),
    showsAgencyImages: z.boolean().describe("Whether the agency's logo and icon stand in while it has no image."),
  })
  .partial();

export const brandChangesSchema = clientBrandChangesSchema
  .extend({ workspaceId: idSchema.nullish().describe("The client whose brand it is. By default, the agency's own.") })
  .superRefine(({ workspaceId, ...changes }, context) => {
    for (const [field, value] of Object.entries(workspaceId ? {} : changes)) {
      if (value === null || field === "showsAgencyImages")
        context.addIssue({ code: "custom", path: [field], message: "is only for a client's brand, with workspaceId" });
    }
  });
export type BrandChanges = z.output<typeof brandChangesSchema>;
