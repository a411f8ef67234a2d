import { z } from "zod";
import { lineSchema, paragraphsSchema } from "@/lib/text/schema";
import { normalizeColor } from "./derive-palette";

export * from "./derive-palette";
export * from "./describe-images";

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

export const brandChangesSchema = z
  .strictObject({
    name: lineSchema(60),
    primaryColor: colorSchema,
    assistantName: lineSchema(60, 0),
    welcomeText: paragraphsSchema(300),
    starterPrompts: z.array(lineSchema(200)).max(MAX_STARTER_PROMPTS),
  })
  .partial();
export type BrandChanges = z.output<typeof brandChangesSchema>;
