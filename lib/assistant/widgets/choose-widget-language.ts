import { findLanguage } from "@/lib/core/language/choose-language";
import type { Language } from "@/lib/core/language/schema";
import type { PublicWidget } from "./load-public-widget";

/** `language` is what the website's snippet, or the chat's own address, asks for. */
export type LanguageWishes = { language?: string; browserLanguage: Language | undefined };

/** The site is the widget's client's, on whichever host. The app's cookie is a member's, so it has no say here. */
export function chooseWidgetLanguage({ brand }: PublicWidget, { language, browserLanguage }: LanguageWishes): Language {
  return findLanguage(language, brand.language, browserLanguage) ?? "en";
}
