import { isOperatorScope } from "@/lib/gateway/keys/schema";
import { describeCause, FAILURES } from "@/lib/gateway/providers/failure";
import { labelOf } from "@/lib/gateway/providers/schema";
import type { ModelFailure, Outcome } from "./try-models";

export type Reader = { isAdmin: boolean; isRootTenant: boolean };

/** The cause goes to those who can act on it. To anyone else it would give away the vendor, or another's account. */
function describeFor(
  { isAdmin, isRootTenant }: Reader,
  { kind, candidate: { payer } }: ModelFailure,
): string | undefined {
  if (!isAdmin && payer.scope !== "member") return FAILURES[kind].forMembers;
  const aboutTheKey = FAILURES[kind].keyStatus !== undefined;
  if (aboutTheKey && isOperatorScope(payer.scope) && !isRootTenant) {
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
