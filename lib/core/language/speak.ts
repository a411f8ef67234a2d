import type { Wording } from "@/lib/core/infra/phrase";
import { notedLanguage } from "@/lib/core/infra/request-scope";
import { createSpeaker, type Speaker } from "@/lib/core/infra/say-phrase";
import { CATALOGUES } from "./catalogues";
import type { Language } from "./schema";

const speakers: Partial<Record<Language, Speaker>> = {};

export function speakerOf(language: Language): Speaker {
  speakers[language] ??= createSpeaker(language, CATALOGUES[language]);
  return speakers[language];
}

/** The language of the page or request that the running code works for. In a job, it is English. */
export const callerLanguage = (): Language => (notedLanguage() as Language | undefined) ?? "en";

/** For a sentence in an answer. What is stored, or read by someone else, stays a phrase until it is shown. */
export const sayToCaller = (wording: Wording): string => speakerOf(callerLanguage())(wording);
