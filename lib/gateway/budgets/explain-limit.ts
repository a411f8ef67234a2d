import { z } from "zod";
import { isAdmin, roleSchema } from "@/lib/core/auth/schema";
import { AppError, type ErrorCode } from "@/lib/core/infra/errors";
import { capitalize } from "@/lib/core/text/schema";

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

type Wording = { code: ErrorCode; name: string; remedy: string };

function wordLimit(ruling: Ruling): Wording {
  const admin = isAdmin(ruling);
  const raise = admin ? "Raise it in Settings → Budgets." : "Ask an administrator to raise it.";
  // The agency's plan and keys are nothing to someone who knows only the assistant.
  const ofSite = ruling.isAssistantOnly && { name: "this site's monthly budget", remedy: raise };
  if (ruling.limit === "allowance") {
    const remedy = `${admin ? "Add a key" : "Ask an administrator to add a key"} in Settings → Providers.`;
    return { code: "allowance_exhausted", name: "this month's included usage", remedy, ...ofSite };
  }
  if (ruling.limit === "cap") {
    const remedy = admin ? "A larger plan raises it." : "Ask an administrator about a larger plan.";
    return { code: "cap_reached", name: "the plan's monthly token cap", remedy, ...ofSite };
  }
  if (ruling.limit === "widget") return { code: "budget_exceeded", name: "this chat's daily budget", remedy: "" };
  const name =
    ruling.limit === "workspace"
      ? `the monthly budget of the workspace "${ruling.workspaceName}"`
      : `${ruling.limit === "member" ? "your" : "this site's"} monthly budget`;
  return { code: "budget_exceeded", name, remedy: raise };
}

const offerSupport = (ruling: Ruling): string =>
  ruling.support && !isAdmin(ruling) ? ` For help, contact ${ruling.support}.` : "";

function describeLimit(ruling: Ruling): Wording {
  const wording = wordLimit(ruling);
  return { ...wording, remedy: wording.remedy + offerSupport(ruling) };
}

function explainUnpriced(ruling: Ruling, subject: string): string {
  if (ruling.isAssistantOnly) return `${subject} cannot be applied until an administrator has seen to it.`;
  const fix = isAdmin(ruling) ? "set its price in Settings → Prices" : "ask an administrator to set its price";
  return `${subject} is in money, and this model has no known price. Choose another model, or ${fix}.`;
}

export function explainRefusal(ruling: Ruling): AppError {
  const { code, name, remedy } = describeLimit(ruling);
  const subject = capitalize(name);
  if (ruling.verdict === "unpriced")
    return new AppError("model_unpriced", explainUnpriced(ruling, subject) + offerSupport(ruling));
  if (ruling.verdict === "busy") {
    const message = `What is left of ${name} is set aside for replies in progress. Try again in a moment. ${remedy}`;
    return new AppError(code, message, { retryAfter: BUSY_RETRY_SECONDS });
  }
  const state = ruling.verdict === "spent" ? "is spent" : "has too little left for a request of this length";
  return new AppError(code, `${subject} ${state}. ${remedy}`);
}

export function explainCut(ruling: Ruling): string {
  const { name, remedy } = describeLimit(ruling);
  return `The reply was cut short to stay within ${name}. ${remedy}`;
}
