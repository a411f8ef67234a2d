import { z } from "zod";
import { isAdmin, roleSchema } from "@/lib/core/auth/schema";
import { AppError, type ErrorCode } from "@/lib/core/infra/errors";
import { joinSentences, type Phrase, phrase } from "@/lib/core/infra/phrase";

/** What `reserve_usage` answers. It holds no figure and no model, so any member may be told all of it. */
export const rulingSchema = z.object({
  verdict: z.enum(["granted", "busy", "spent", "too_large", "unpriced"]),
  outputTokens: z.number(),
  limit: z.enum(["allowance", "cap", "tenant", "workspace", "member", "widget"]).nullable(),
  role: roleSchema,
  workspaceName: z.string().nullable(),
  isAssistantOnly: z.boolean(),
  /** The site's support address or page. */
  support: z.string().nullable(),
});
export type Ruling = z.output<typeof rulingSchema>;

const BUSY_RETRY_SECONDS = 10;

const CODES: Record<string, ErrorCode | undefined> = { allowance: "allowance_exhausted", cap: "cap_reached" };

/** A limit's name as it opens a sentence and as it stands in one. In each language, all the names have one gender. */
type Limit = { role: "admin" | "member"; subject: Phrase; object: Phrase; remedy?: Phrase };

function describeLimit(ruling: Ruling): Limit {
  const role = isAdmin(ruling) ? "admin" : "member";
  // The agency's plan and keys are nothing to someone who knows only the assistant.
  const isOfPlan = ruling.limit === "allowance" || ruling.limit === "cap";
  const limit = isOfPlan && ruling.isAssistantOnly ? "tenant" : (ruling.limit ?? "tenant");
  const name = { limit, workspace: (limit === "workspace" && ruling.workspaceName) || "" };
  const remedy = limit === "allowance" ? "addKey" : limit === "cap" ? "largerPlan" : "raise";
  return {
    role,
    subject: phrase("replies.limits.subject", name),
    object: phrase("replies.limits.object", name),
    remedy: limit === "widget" ? undefined : phrase(`replies.limits.${remedy}`, { role }),
  };
}

function advise(ruling: Ruling, problem: Phrase, remedy?: Phrase): Phrase {
  const { support } = ruling;
  const refusal = joinSentences(problem, remedy);
  return support && !isAdmin(ruling) ? phrase("replies.errors.withSupport", { refusal, support }) : refusal;
}

export function explainRefusal(ruling: Ruling): AppError {
  const { role, subject, object, remedy } = describeLimit(ruling);
  const code = CODES[ruling.limit ?? "tenant"] ?? "budget_exceeded";
  if (ruling.verdict === "unpriced") {
    const problem = ruling.isAssistantOnly
      ? phrase("replies.limits.notApplicable", { subject })
      : phrase("replies.limits.unpriced", { subject, role });
    return new AppError("model_unpriced", advise(ruling, problem));
  }
  if (ruling.verdict === "busy") {
    const problem = phrase("replies.limits.busy", { object });
    return new AppError(code, advise(ruling, problem, remedy), { retryAfter: BUSY_RETRY_SECONDS });
  }
  const problem = phrase(`replies.limits.${ruling.verdict === "spent" ? "spent" : "tooLittle"}`, { subject });
  return new AppError(code, advise(ruling, problem, remedy));
}

export function explainCut(ruling: Ruling): Phrase {
  const { object, remedy } = describeLimit(ruling);
  return advise(ruling, phrase("replies.limits.cut", { object }), remedy);
}
