import { createTranslator } from "use-intl/core";
import type { English } from "@/lib/core/language/schema";

type Words = Pick<English, "common">;

/** A request can fail outside any component, where no hook reaches the page's messages. */
const wordsByLanguage = new Map<string, Words>();

export function keepRequestWords(language: string, words: Words): void {
  wordsByLanguage.set(language, words);
}

/** English while the page shows a screen that is not translated. */
export const readPageLanguage = (): string =>
  document.querySelector("[data-in-english]") ? "en" : document.documentElement.lang;

export function translateRequests(): ReturnType<typeof createTranslator<Words, "common.request">> {
  const locale = readPageLanguage();
  return createTranslator({ locale, messages: wordsByLanguage.get(locale), namespace: "common.request" });
}
