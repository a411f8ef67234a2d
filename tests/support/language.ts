import { expect, type Frame, type Page } from "@playwright/test";
import { CATALOGUES } from "@/lib/core/language/catalogues";
import type { Language } from "@/lib/core/language/schema";

/** Every message of a catalogue, by its key. */
export function flatten(messages: object, prefix = ""): Record<string, string> {
  const entries = Object.entries(messages).flatMap(([key, value]) =>
    typeof value === "string" ? [[prefix + key, value]] : Object.entries(flatten(value, `${prefix}${key}.`)),
  );
  return Object.fromEntries(entries);
}

/** As someone who chose it before signing in. It holds from the next page on. */
export async function chooseLanguage(page: Page, origin: string, language: Language) {
  await page.context().addCookies([{ name: "language", value: language, url: origin }]);
}

const listWords = (text: string) => text.toLowerCase().match(/[a-z]{3,}/g) ?? [];
const withoutSyntax = (message: string) =>
  message.replace(/\{\s*\w+\s*(,\s*\w+\s*,?[^{}]*)?|\}\s*=?\w+\s*\{|<\/?\w+>/g, " ");

/** All that a person sees or hears, but for code and what is marked as being in another language. */
function readPage() {
  const texts = [document.title];
  const visit = (node: Node) => {
    if (node instanceof Text) texts.push(node.data);
    if (node instanceof Element) {
      if (node.matches("script, style, code, pre, kbd, textarea *, [lang], [translate=no]")) return;
      for (const name of ["aria-label", "placeholder", "title", "alt"]) texts.push(node.getAttribute(name) ?? "");
      if (node.shadowRoot) visit(node.shadowRoot);
    }
    node.childNodes.forEach(visit);
  };
  visit(document.body);
  return { language: document.documentElement.lang, texts };
}

/**
 * For a page in Japanese or Arabic, where a word in Latin letters stands out. One may come only from that language's own
 * catalogue, such as "API", from an address, or from `data`: the names and texts that the test itself put there.
 */
export async function expectNoEnglish(page: Page | Frame, ...data: string[]) {
  const { language, texts } = await page.evaluate(readPage);
  expect(["ja", "ar"]).toContain(language);
  const own = Object.values(flatten(CATALOGUES[language as Language])).map(withoutSyntax);
  const allowed = new Set([...own, ...data].flatMap(listWords));
  const english = texts.filter((text) =>
    listWords(text.replace(/\S*(@|:\/\/|\.localhost)\S*/g, "")).some((word) => !allowed.has(word)),
  );
  expect([...new Set(english)]).toEqual([]);
}
