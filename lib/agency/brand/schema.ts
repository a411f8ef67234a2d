import * as z from "zod";
import { emailSchema, lineSchema, paragraphsSchema } from "@/lib/core/text/schema";
import { normalizeColor } from "./derive-palette";

export * from "./derive-palette";
export * from "./describe-images";
export * from "./list-brand-links";

export const MAX_IMAGE_BYTES = 4 * 1024 * 1024;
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

export const brandChangesSchema = z
  .strictObject({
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
    starterPrompts: z.array(lineSchema(200)).max(MAX_STARTER_PROMPTS),
  })
  .partial();
export type BrandChanges = z.output<typeof brandChangesSchema>;
