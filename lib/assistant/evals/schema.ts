import * as z from "zod";
import { ASSISTANT_LIMITS } from "@/lib/assistant/assistants/schema";
import { toolPartSchema } from "@/lib/assistant/tools/schema";
import { filledParagraphsSchema, idSchema, lineSchema, paragraphsSchema, toStorableText } from "@/lib/core/text/schema";
import { commitSchema, counterSchema, promptTextSchema, scopeSchema } from "@/lib/gateway/prompts/schema";
import { requestedModelSchema } from "@/lib/gateway/providers/schema";

export const MAX_CASES = 50;
export const MAX_CHECKS = 10;
export const MAX_TOOL_RESULTS = 10;
export const MAX_TOOL_RESULT_LENGTH = 4000;
export const MAX_CASES_BYTES = 4 * 1024 * 1024;

export const CHECK_LABELS = {
  contains: "Contains",
  not_contains: "Does not contain",
  pattern: "Matches the pattern",
  json: "Is valid JSON",
  rubric: "Meets the rubric",
  source: "Finds the source",
  calls: "Calls the tool",
  not_calls: "Does not call the tool",
} as const;

/** Not trimmed: a space at either end can be the point of a check. */
const valueSchema = z
  .string()
  .max(1000)
  .transform(toStorableText)
  .refine((text) => /\S/.test(text), "must not be empty");

/** As its server names it. */
const toolNameSchema = lineSchema(200);

const checkSchema = z.discriminatedUnion(
  "type",
  [
    z.strictObject({ type: z.enum(["contains", "not_contains", "pattern", "rubric", "source"]), value: valueSchema }),
    z.strictObject({ type: z.enum(["calls", "not_calls"]), value: toolNameSchema }),
    z.strictObject({ type: z.literal("json") }),
  ],
  { error: `must be one of ${Object.keys(CHECK_LABELS).join(", ")}` },
);
export type Check = z.output<typeof checkSchema>;

export const isToolCheck = ({ type }: Pick<Check, "type">): boolean => type === "calls" || type === "not_calls";

/** Refuses a list in which two items have the same `key`. */
function refuseTwice<Key extends string>(key: Key, message: string) {
  return (items: Record<Key, string>[], context: z.RefinementCtx): void => {
    const index = items.findIndex((item, at) => items.findIndex((other) => other[key] === item[key]) < at);
    if (index >= 0) context.addIssue({ code: "custom", path: [index, key], message });
  };
}

const toolResultSchema = z.strictObject({
  tool: toolNameSchema,
  result: filledParagraphsSchema(MAX_TOOL_RESULT_LENGTH),
});
export type ToolResult = z.output<typeof toolResultSchema>;

const caseSchema = z.strictObject({
  name: lineSchema(80),
  input: filledParagraphsSchema(8000),
  checks: z.array(checkSchema).min(1).max(MAX_CHECKS),
  toolResults: z
    .array(toolResultSchema)
    .max(MAX_TOOL_RESULTS)
    .superRefine(refuseTwice("tool", "has another result in this case"))
    .optional()
    .describe("What the model is told when it calls each tool, since a case never runs one."),
});
export type EvalCase = z.output<typeof caseSchema>;

export const casesSchema = z
  .array(caseSchema)
  .max(MAX_CASES)
  .superRefine(refuseTwice("name", "is the name of another case"));

export const saveSetSchema = z.strictObject({
  ...scopeSchema.shape,
  cases: casesSchema,
  /** The revision that the caller last saw. If there is a newer one, nothing is saved. */
  baseRevision: counterSchema.optional(),
  commit: commitSchema.optional(),
});
export type SetChange = z.output<typeof saveSetSchema>;

export const goldenSetSchema = z.object({
  cases: casesSchema,
  revision: z.number(),
  commit: z.string().nullable(),
  affectedCases: z.number().describe("How many cases of workspaces and assistants a run of this prompt also runs."),
});
export type GoldenSet = z.output<typeof goldenSetSchema>;

/** `cases` and `affectedSets` are run in place of the saved ones, and are not saved. */
export const startRunSchema = z.strictObject({
  ...scopeSchema.shape,
  prompt: promptTextSchema,
  cases: casesSchema.optional(),
  affectedSets: z
    .array(z.strictObject({ ...scopeSchema.shape, cases: casesSchema }))
    .max(500)
    .optional(),
});
export type RunRequest = z.output<typeof startRunSchema>;

export const VERDICT_LABELS = {
  pending: "Not run",
  pass: "Passes",
  fixed: "Fixed",
  still_failing: "Fails in both",
  regression: "Regression",
  error: "Error",
} as const;
export type Verdict = keyof typeof VERDICT_LABELS;

const caseCallSchema = z.object({
  tool: z.string(),
  input: z.string().describe("As JSON, and cut if it is long."),
  error: z.string().optional().describe("Why it failed, such as for values that the tool does not take."),
});
export type CaseCall = z.output<typeof caseCallSchema>;

const resultSchema = z.object({
  outcome: z.enum(["pass", "fail", "error"]),
  reply: z.string(),
  model: z.string().nullable(),
  /** A sentence for each check that failed, or for what went wrong. */
  problems: z.array(z.string()),
  toolCalls: z.array(caseCallSchema).optional().describe("In order. Absent if no tool was called."),
});
export type CaseResult = z.output<typeof resultSchema>;

const verdictSchema = z.enum(Object.keys(VERDICT_LABELS) as Verdict[]);
const countsSchema = z.partialRecord(verdictSchema, z.number());

/** The workspace or assistant that a case belongs to. An assistant's name is followed by its client's. */
const ownerSchema = z.object({
  workspaceId: z.string().nullable(),
  assistantId: z.string().nullable(),
  name: z.string(),
});

export const runSchema = z.object({
  id: z.string(),
  status: z.enum(["running", "finished", "stopped", "failed"]),
  prompt: z.string(),
  liveVersion: z.number(),
  /** Whether the live versions, the saved cases and the assistants are still those that it ran. */
  isCurrent: z.boolean(),
  repliesHold: z
    .boolean()
    .describe("Like `isCurrent`, but it stays true when a version of this prompt is published or rolled back."),
  createdAt: z.string(),
  counts: countsSchema.describe("Of all its cases, listed or not."),
  affected: z
    .array(z.object({ id: z.string(), owner: ownerSchema, counts: countsSchema }))
    .describe("The other sets that it runs. Each can be read in full as a run, by its id."),
  omittedCases: z.number().describe("`cases` lists at most 100 of the other sets' cases, first those that block."),
  cases: z.array(
    z.object({
      name: z.string(),
      owner: ownerSchema.nullable().describe("Null for a case of the prompt's own."),
      verdict: verdictSchema,
      live: resultSchema.nullable(),
      draft: resultSchema.nullable(),
    }),
  ),
});
export type EvalRun = z.output<typeof runSchema>;

export function countVerdicts({ counts }: Pick<EvalRun, "counts">, ...verdicts: Verdict[]): number {
  return verdicts.reduce((sum, verdict) => sum + (counts[verdict] ?? 0), 0);
}

export function countCases({ counts }: Pick<EvalRun, "counts">): number {
  return Object.values(counts).reduce((sum, count) => sum + count, 0);
}

/** Such as "2 regressions, 1 error". Empty when nothing blocks publishing. */
export function describeBlockers(run: Pick<EvalRun, "counts">): string {
  return (["regression", "error"] as const)
    .flatMap((verdict) => {
      const count = countVerdicts(run, verdict);
      return count === 0 ? [] : `${count} ${verdict}${count > 1 ? "s" : ""}`;
    })
    .join(", ");
}

const trialMessageSchema = z
  .strictObject({
    role: z.enum(["user", "assistant"]),
    text: paragraphsSchema(32_000),
    calls: z.array(toolPartSchema).max(200).optional().describe("A reply's calls of tools, as its stream gave them."),
  })
  .refine(({ text, calls }) => text || calls?.length, { path: ["text"], error: "must not be empty" })
  .refine(({ role, calls }) => role === "assistant" || !calls, { path: ["calls"], error: "are only for a reply" });

/** With `assistantId`, what is given here stands in for the assistant's saved settings. */
export const trialSchema = z.strictObject({
  ...scopeSchema.shape,
  prompt: promptTextSchema,
  model: requestedModelSchema.nullish().describe("Null is the default model, even if the assistant has its own."),
  name: lineSchema(ASSISTANT_LIMITS.name).optional(),
  knowledgeBaseIds: z.array(idSchema).max(ASSISTANT_LIMITS.knowledgeBases).optional(),
  toolServerIds: z.array(idSchema).max(ASSISTANT_LIMITS.toolServers).optional(),
  sourcesOnly: z.boolean().optional(),
  hideSources: z.boolean().optional(),
  messages: z
    .array(trialMessageSchema)
    .max(40)
    .refine((messages) => messages.at(-1)?.role === "user", "must end with a user's message"),
});
export type Trial = z.output<typeof trialSchema>;
