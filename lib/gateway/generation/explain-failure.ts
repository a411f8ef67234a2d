import { isAdmin } from "@/lib/core/auth/schema";
import { isOperatorScope } from "@/lib/gateway/keys/schema";
import { describeCause, FAILURES } from "@/lib/gateway/providers/failure";
import { labelOf } from "@/lib/gateway/providers/schema";
import type { Route } from "./route-call";
import type { ModelFailure, Outcome } from "./try-models";

export type Reader = Pick<Route, "role" | "isRootTenant">;

/** The last model's failure, with a sentence that this member may be shown. */
export type ToldFailure = Partial<Pick<ModelFailure, "kind" | "retryAfterMs" | "wasAtWork">> & { message: string };

/** The cause goes to those who can act on it. To anyone else it would give away the vendor, or another's account. */
function describeFor(reader: Reader, { kind, candidate: { payer } }: ModelFailure): string | undefined {
  if (!isAdmin(reader) && payer.scope !== "member") return FAILURES[kind].forMembers;
  const aboutTheKey = FAILURES[kind].keyStatus !== undefined;
  if (aboutTheKey && isOperatorScope(payer.scope) && !reader.isRootTenant) {
    return `The ${labelOf(payer.provider)} access that comes with your plan is not working. Add your own key in Settings → Providers.`;
  }
  return describeCause(kind, labelOf(payer.provider)) + (aboutTheKey ? " See Settings → Providers." : "");
}

/** A failed call, in our own words. */
export function explainFailure({ failures, answeredBy, refusal, cutShort }: Outcome<unknown>, reader: Reader): string {
  if (cutShort) return cutShort;
  const causes = [...new Set(failures.flatMap((failure) => describeFor(reader, failure) ?? []))];
  if (refusal) causes.push(refusal.message);
  if (causes.length > 0) return causes.join(" ");
  return answeredBy
    ? "The reply was interrupted. Try again."
    : "The assistant could not answer just now. Try again in a moment.";
}

export function tellFailure(outcome: Outcome<unknown>, reader: Reader): ToldFailure | undefined {
  if (outcome.status !== "failed") return undefined;
  const { kind, retryAfterMs } = outcome.failures.at(-1) ?? {};
  const wasAtWork = outcome.failures.some((failure) => failure.wasAtWork);
  return { kind, retryAfterMs, wasAtWork, message: explainFailure(outcome, reader) };
}
