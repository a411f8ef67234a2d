import { RE2JS } from "re2js";
import { fieldError } from "@/lib/core/infra/errors";
import type { EvalCase } from "./schema";

/** Matching takes at most the reply's length times the pattern's size, so both are bounded. */
const MAX_INSTRUCTIONS = 1000;

const UNSUPPORTED: [RegExp, string][] = [
  [/\(\?<[=!]/, "lookbehind"],
  [/\(\?[=!]/, "lookahead"],
  [/\(\?>/, "atomic groups"],
  [/\\[1-9]|\\k</, "backreferences"],
  [/[*+?}]\+/, "possessive repeats"],
];

/** Reads on from the field's name. */
function findPatternProblem(pattern: string): string | undefined {
  try {
    if (RE2JS.compile(pattern).programSize() <= MAX_INSTRUCTIONS) return undefined;
    return "is too large once its repeats are counted out: use smaller counts";
  } catch (error) {
    const reason = (error as Error).message.replace("error parsing regexp: ", "");
    const feature = UNSUPPORTED.find(([syntax]) => syntax.test(reason))?.[1];
    return feature ? `must not use ${feature}, which RE2 does not support` : `is not a valid RE2 pattern (${reason})`;
  }
}

export function requireValidPatterns(cases: EvalCase[], field = "cases"): void {
  for (const [caseIndex, { name, checks }] of cases.entries()) {
    for (const [checkIndex, check] of checks.entries()) {
      const problem = check.type === "pattern" && findPatternProblem(check.value);
      if (problem)
        throw fieldError(`${field}.${caseIndex}.checks.${checkIndex}.value`, `The pattern in “${name}” ${problem}.`);
    }
  }
}

export function matchesPattern(pattern: string, text: string): boolean {
  return RE2JS.compile(pattern).matcher(text).find();
}
