import type { AppError, FieldProblem } from "@/lib/core/infra/errors";
import type { Language } from "./schema";
import { speakerOf } from "./speak";

export type LocalizedError = { language: Language; message: string; details?: FieldProblem[] };

/** Undefined for English, which the error's own message is in. */
export function localizeError(error: AppError, language: Language): LocalizedError | undefined {
  if (language === "en") return undefined;
  const say = speakerOf(language);
  const details = error.problems?.map(({ field, message, phrase }) => ({ field, message: say(phrase ?? message) }));
  return { language, message: say(error.wording), details };
}
