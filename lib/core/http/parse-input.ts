import type { z } from "zod";
import { AppError, type PhrasedProblem } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { NOT_VALID, phraseIssue } from "./phrase-issue";

const MAX_PROBLEMS = 10;
/** A larger input is told of its first problem only. Listing one for each of a million items would stall the server. */
const MAX_SEARCHED_CHARACTERS = 64_000;
const NOUNS: Record<string, string> = {
  string: "text",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  int: "a whole number",
};

/** Each reads on from the field's name. None quotes the value, which may be a key. */
function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  const unit = "origin" in issue ? { string: "character", array: "item" }[String(issue.origin)] : undefined;
  const bound = (side: string, limit: number | bigint): string =>
    unit ? `must have at ${side} ${limit} ${unit}${limit === 1 ? "" : "s"}` : `must be at ${side} ${limit}`;
  switch (issue.code) {
    case "invalid_type":
      return issue.input === undefined ? "is required" : `must be ${NOUNS[issue.expected] ?? `a ${issue.expected}`}`;
    case "invalid_value":
      return `must be ${issue.values.map(String).join(" or ")}`;
    case "too_big":
      return bound("most", issue.maximum);
    case "too_small":
      return bound("least", issue.minimum);
    default:
      return NOT_VALID;
  }
}

/** Of the shapes that a value may have, the one that it was meant to have is the only one that knows all its fields. */
function findMeantShape({ errors }: z.core.$ZodIssueInvalidUnion): z.core.$ZodIssue[] | undefined {
  const fitting = errors.filter((issues) => issues.every(({ code }) => code !== "unrecognized_keys"));
  return fitting.length === 1 ? fitting[0] : undefined;
}

function toProblems(issue: z.core.$ZodIssue): PhrasedProblem[] {
  const meant = issue.code === "invalid_union" ? findMeantShape(issue) : undefined;
  if (meant) return meant.flatMap((inner) => toProblems({ ...inner, path: [...issue.path, ...inner.path] }));
  if (issue.code !== "unrecognized_keys")
    return [{ field: issue.path.join(".") || "body", message: issue.message, phrase: phraseIssue(issue) }];
  return issue.keys.map((key) => ({
    field: [...issue.path, /^[a-z_]{1,30}$/i.test(key) ? key : "(unnamed)"].join("."),
    message: "is not a known field",
    phrase: phrase("fields.unknown"),
  }));
}

export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const options = { error: describeIssue, reportInput: true };
  const untilFirstProblem = { ...options, abortEarly: true };
  const parsed = schema.safeParse(input, untilFirstProblem);
  if (parsed.success) return parsed.data;
  const isSmall = (JSON.stringify(input)?.length ?? 0) <= MAX_SEARCHED_CHARACTERS;
  const { issues } = (isSmall && schema.safeParse(input, options).error) || parsed.error;
  const details = issues.flatMap(toProblems).slice(0, MAX_PROBLEMS);
  const sentence = `${details.map(({ field, message }) => `${field} ${message}`).join("; ")}.`;
  throw new AppError("invalid_request", sentence, { details, phrase: details[0]?.phrase });
}
