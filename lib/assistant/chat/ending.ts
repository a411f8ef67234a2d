import type { Wording } from "@/lib/core/infra/phrase";
import type { Language } from "@/lib/core/language/schema";
import { speakerOf } from "@/lib/core/language/speak";
import type { MessageMetadata } from "./schema";

/** How a reply ended, or how it stands so far, before it is put in the language of whoever reads it. */
export type Ending = Omit<MessageMetadata, "error" | "notice"> & { error?: Wording; notice?: Wording };

export function sayEnding({ error, notice, ...facts }: Ending, language: Language): MessageMetadata {
  const say = speakerOf(language);
  return { ...facts, error: error && say(error), notice: notice && say(notice) };
}

/** For `close_turn`, which keeps the English sentences and their phrases. */
export function toStoredEnding(ending: Ending): MessageMetadata & { phrases?: Pick<Ending, "error" | "notice"> } {
  const { error, notice } = ending;
  return { ...sayEnding(ending, "en"), phrases: error || notice ? { error, notice } : undefined };
}
