import { createTranslator } from "use-intl/core";
import { english } from "@/messages/en";
import type { Catalogue } from "@/messages/shapes";
import type { Phrase, Wording } from "./phrase";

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
