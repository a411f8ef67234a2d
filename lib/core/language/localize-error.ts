import type { AppError, ErrorCode, FieldProblem } from "@/lib/core/infra/errors";
import { type Phrase, phrase, type Wording } from "@/lib/core/infra/phrase";
import { isInCatalogue } from "@/lib/core/infra/say-phrase";
import type { Language } from "./schema";
import { speakerOf } from "./speak";

export type LocalizedError = { language: Language; message: string; details?: FieldProblem[] };

/** Their general sentences do not say what to change, so the English one is given as well. */
const VAGUE_CODES: ErrorCode[] = ["invalid_request", "conflict", "eval_required", "eval_failed"];

function phraseProblem(code: ErrorCode, message: string, wording: Wording = message): Phrase {
  const general = phrase(`errors.codes.${code}`);
  if (typeof wording === "string" || !isInCatalogue(wording))
    return VAGUE_CODES.includes(code) ? phrase("errors.withCause", { general, cause: message }) : general;
  const opensInEnglish = wording.key === "errors.retryIn" && typeof wording.values?.refusal === "string";
  return opensInEnglish ? { ...wording, values: { ...wording.values, refusal: general } } : wording;
}

/** The error's own phrase, or else the general one for its code. */
export const phraseError = ({ code, message, wording }: AppError): Phrase => phraseProblem(code, message, wording);

/** Undefined for English, which the error's own message is in. */
export function localizeError(error: AppError, language: Language): LocalizedError | undefined {
  if (language === "en") return undefined;
  const say = speakerOf(language);
  const details = error.problems?.map(({ field, message, phrase }) => ({
    field,
    message: say(phraseProblem(error.code, message, phrase)),
  }));
  return { language, message: say(phraseError(error)), details };
}
