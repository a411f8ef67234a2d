import type { z } from "zod";
import { type Phrase, phrase } from "@/lib/core/infra/phrase";

export const NOT_VALID = "is not valid";

const FORMATS: Record<string, Phrase | undefined> = {
  email: phrase("fields.email"),
  url: phrase("fields.url"),
  date: phrase("fields.date"),
  datetime: phrase("fields.date"),
};
const TYPES: Record<string, Phrase | undefined> = {
  number: phrase("fields.number"),
  int: phrase("fields.wholeNumber"),
};

function phraseMaximum({ origin, maximum, inclusive }: z.core.$ZodIssueTooBig): Phrase {
  const limit = Number(maximum);
  if (origin === "string") return phrase("fields.tooLong", { limit });
  if (origin === "array") return phrase("fields.tooMany", { limit });
  return phrase(inclusive ? "fields.atMost" : "fields.below", { limit });
}

function phraseMinimum({ origin, minimum, inclusive }: z.core.$ZodIssueTooSmall): Phrase {
  const limit = Number(minimum);
  if (origin === "string") return limit === 1 ? phrase("fields.required") : phrase("fields.tooShort", { limit });
  if (origin === "array") return phrase("fields.tooFew", { limit });
  return phrase(inclusive ? "fields.atLeast" : "fields.above", { limit });
}

function findPhrase(issue: z.core.$ZodIssue): Phrase | undefined {
  switch (issue.code) {
    case "invalid_type":
      return issue.input === undefined ? phrase("fields.required") : TYPES[issue.expected];
    case "invalid_value":
      return phrase("fields.choice", { choices: issue.values.map(String).join(", ") });
    case "invalid_format":
      return FORMATS[issue.format];
    case "too_big":
      return phraseMaximum(issue);
    case "too_small":
      return phraseMinimum(issue);
    case "custom":
      return issue.params?.phrase && { key: issue.params.phrase, values: issue.params.values };
    default:
      return undefined;
  }
}

/** A whole sentence to show at the field. A rule that has only an English message of its own keeps it, as the cause. */
export function phraseIssue(issue: z.core.$ZodIssue): Phrase {
  const general = phrase("fields.invalid");
  const cause = issue.message;
  return findPhrase(issue) ?? (cause === NOT_VALID ? general : phrase("errors.withCause", { general, cause }));
}
