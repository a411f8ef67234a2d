import { parseCookieHeader } from "@supabase/ssr";
import { LANGUAGE_COOKIE, LANGUAGE_HEADER, type Language, languageSchema } from "./schema";

/** The first of these tags that names a language of ours. "de-CH" and "DE_de" are both German. */
export function findLanguage(...tags: (string | null | undefined)[]): Language | undefined {
  const names = tags.map((tag) => tag?.trim().toLowerCase().split(/[-_]/)[0]);
  return names.find((name): name is Language => languageSchema.options.includes(name as Language));
}

const MAX_RANGES = 30;

export function readBrowserLanguage(headers: Headers): Language | undefined {
  const ranges = (headers.get("accept-language") ?? "").split(",", MAX_RANGES).map((range) => {
    const [tag, weight = "1"] = range.split(/\s*;\s*q=/i);
    return { tag, weight: Number(weight) };
  });
  const wanted = ranges.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight);
  return findLanguage(...wanted.map(({ tag }) => tag));
}

/** The person's choice comes first, then the site's if it fixes one, and then the browser's. */
export function chooseLanguage(headers: Headers, chosen?: string | null, ofSite?: string): Language | undefined {
  const cookie = parseCookieHeader(headers.get("cookie") ?? "").find(({ name }) => name === LANGUAGE_COOKIE);
  return findLanguage(chosen, cookie?.value, ofSite) ?? readBrowserLanguage(headers);
}

/** The same for a call of a route. A program that asks for no language gets none, so a site's cannot change its answers. */
export function chooseCallerLanguage(headers: Headers, ofSite?: string): Language | undefined {
  // Every browser names a language. Node's `fetch` sends "*".
  const asksForOne = /[a-z]/i.test(headers.get("accept-language") ?? "");
  return chooseLanguage(headers, headers.get(LANGUAGE_HEADER), asksForOne ? ofSite : undefined);
}
