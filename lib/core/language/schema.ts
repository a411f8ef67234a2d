import * as z from "zod";
import type { Phrase } from "@/lib/core/infra/phrase";

export type { Phrase, Wording } from "@/lib/core/infra/phrase";
export type { English } from "@/messages/shapes";

export const languageSchema = z.enum(["en", "de", "fr", "es", "pt", "ja", "ar"]);
export type Language = z.output<typeof languageSchema>;

/** Each in its own words, so that people find theirs on a page that they cannot read. */
export const LANGUAGE_NAMES: Record<Language, string> = {
  en: "English",
  de: "Deutsch",
  fr: "Français",
  es: "Español",
  pt: "Português",
  ja: "日本語",
  ar: "العربية",
};

export const directionOf = (language: string): "ltr" | "rtl" => (language === "ar" ? "rtl" : "ltr");

/** Holds the choice of someone who is not signed in. */
export const LANGUAGE_COOKIE = "language";

/** Our own pages name their language in this header of every call. */
export const LANGUAGE_HEADER = "page-language";

export const phraseSchema: z.ZodType<Phrase> = z.object({
  key: z.string(),
  values: z.record(z.string(), z.union([z.string(), z.number(), z.lazy(() => phraseSchema)])).optional(),
});
export const wordingSchema = z.union([z.string(), phraseSchema]);
