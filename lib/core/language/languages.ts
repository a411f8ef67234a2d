export const LANGUAGES = ["en", "de", "fr", "es", "pt", "ja", "ar"] as const;
export type Language = (typeof LANGUAGES)[number];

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
