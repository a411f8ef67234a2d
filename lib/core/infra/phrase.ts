import { createTranslator, type ICUArgs, type MessageKeys, type NestedKeyOf, type NestedValueOf } from "use-intl/core";
import { english } from "@/messages/en";
import type { Catalogue, English } from "@/messages/shapes";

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

/** Whole sentences, one after another. Undefined if there are none. */
export function joinSentences(first: Phrase, ...more: (Wording | undefined)[]): Phrase;
export function joinSentences(...sentences: (Wording | false | undefined)[]): Wording | undefined;
export function joinSentences(...sentences: (Wording | false | undefined)[]): Wording | undefined {
  const given = sentences.flatMap((sentence) => sentence || []);
  if (given.length === 0) return undefined;
  return given.reduce((first, second) => phrase("errors.twoSentences", { first, second }));
}

/** A phrase that was stored, or that SQL named, may be of another release. */
export function isInCatalogue({ key, values = {} }: Phrase): boolean {
  const step = (group: unknown, name: string): unknown => Object.hasOwn(Object(group), name) && Object(group)[name];
  const message = key.split(".").reduce(step, english);
  const inner = Object.values(values).filter((value) => typeof value === "object");
  return typeof message === "string" && inner.every(isInCatalogue);
}

export type Speaker = (wording: Wording) => string;

export function createSpeaker(locale: string, messages: Catalogue): Speaker {
  const translate = createTranslator({ locale, messages, timeZone: "UTC" }) as unknown as (
    key: string,
    values: Record<string, string | number>,
  ) => string;
  return function say(wording): string {
    if (typeof wording === "string") return wording;
    const values = Object.entries(wording.values ?? {}).map(([name, value]) => [
      name,
      typeof value === "object" ? say(value) : value,
    ]);
    return translate(wording.key, Object.fromEntries(values));
  };
}

export const inEnglish: Speaker = createSpeaker("en", english);
