// A job stores why a source failed, and people read that later in any language. So the English has its phrase beside it.
import type { Phrase } from "@/lib/core/infra/phrase";
import { inEnglish, isInCatalogue } from "@/lib/core/infra/say-phrase";
import { sayToCaller } from "@/lib/core/language/speak";
import { toStorableText } from "@/lib/core/text/schema";

/** A value may quote a file, and so hold a character that PostgreSQL refuses. */
export const toStorablePhrase = (phrase: Phrase): Phrase =>
  JSON.parse(JSON.stringify(phrase), (_name, value) => (typeof value === "string" ? toStorableText(value) : value));

export const asError = (reason: Phrase): { p_error: string; p_phrase: Phrase } => ({
  p_error: inEnglish(reason),
  p_phrase: reason,
});

/** What an earlier release stored has only the English. */
export const sayStored = <English extends string | null>(english: English, phrase?: Phrase | null): English | string =>
  english && phrase && isInCatalogue(phrase) ? sayToCaller(phrase) : english;
