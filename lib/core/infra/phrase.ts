// This file loads no catalogue, so that a thread which only names phrases starts quickly. say-phrase.ts words them.
import type { ICUArgs, MessageKeys, NestedKeyOf, NestedValueOf } from "use-intl/core";
import type { English } from "@/messages/shapes";

export type PhraseKey = MessageKeys<English, NestedKeyOf<English>>;

/** A message of the catalogue with its values, before it is put in anyone's language. It can be stored as JSON. */
export type Phrase = { key: string; values?: { [name: string]: string | number | Phrase } };

/** A plain string stays as it is in every language. */
export type Wording = string | Phrase;

/** A date is given in milliseconds. */
type Kinds = { ICUArgument: Wording | number; ICUNumberArgument: number; ICUDateArgument: number };
type Values<Key extends PhraseKey> = ICUArgs<NestedValueOf<English, Key>, Kinds>;

export function phrase<Key extends PhraseKey>(
  key: Key,
  ...[values]: keyof Values<Key> extends never ? [] : [Values<Key>]
): Phrase {
  return values ? { key, values: values as Phrase["values"] } : { key };
}

/** Halves are joined, so that a thousand sentences do not nest a thousand deep. */
function joinHalves(sentences: Wording[]): Wording {
  if (sentences.length === 1) return sentences[0] as Wording;
  const half = sentences.length >> 1;
  const [first, second] = [joinHalves(sentences.slice(0, half)), joinHalves(sentences.slice(half))];
  return phrase("errors.twoSentences", { first, second });
}

/** Whole sentences, one after another, with the gap that the language has between them. Undefined if there are none. */
export function joinSentences(first: Phrase, ...more: (Wording | undefined)[]): Phrase;
export function joinSentences(...sentences: (Wording | false | undefined)[]): Wording | undefined;
export function joinSentences(...sentences: (Wording | false | undefined)[]): Wording | undefined {
  const given = sentences.flatMap((sentence) => sentence || []);
  return given.length > 0 ? joinHalves(given) : undefined;
}
