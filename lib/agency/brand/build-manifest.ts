import { z } from "zod";
import { type Language, languageSchema } from "@/lib/core/language/schema";
import type { Brand } from "@/lib/core/tenants/schema";
import { describeSite } from "./describe-site";
import { imageUrl } from "./schema";

/** Kept out of schema.ts, which every page loads. */
export const manifestSchema = z.object({
  name: z.string(),
  short_name: z.string(),
  description: z.string(),
  lang: languageSchema,
  start_url: z.string(),
  display: z.literal("standalone"),
  theme_color: z.string(),
  background_color: z.string(),
  icons: z.array(z.object({ src: z.string(), sizes: z.string(), type: z.string() })),
});

export function buildManifest(brand: Brand, language: Language): z.output<typeof manifestSchema> {
  return {
    name: brand.name,
    short_name: brand.assistantName || brand.name,
    description: describeSite(brand, language),
    lang: language,
    start_url: "/",
    display: "standalone",
    theme_color: brand.primaryColor,
    background_color: "#ffffff",
    icons: [{ src: imageUrl(brand, "app-icon"), sizes: "512x512", type: "image/png" }],
  };
}
