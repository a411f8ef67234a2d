import { isAdmin } from "@/lib/core/auth/schema";
import { joinSentences, type Phrase, phrase, type Wording } from "@/lib/core/infra/phrase";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import { isOperatorScope } from "@/lib/gateway/keys/schema";
import { FAILURES, phraseCause } from "@/lib/gateway/providers/failure";
import { labelOf } from "@/lib/gateway/providers/schema";
import type { Route } from "./route-call";
import type { ModelFailure, Outcome } from "./try-models";

export type Reader = Pick<Route, "role" | "isRootTenant">;

/** The last model's failure, with what this member may be told. `message` is that in English. */
export type ToldFailure = Partial<Pick<ModelFailure, "kind" | "retryAfterMs" | "wasAtWork">> & {
  message: string;
  wording: Wording;
};

/** The cause goes to those who can act on it. To anyone else it would give away the vendor, or another's account. */
function describeFor(reader: Reader, { kind, candidate: { payer } }: ModelFailure): Phrase | undefined {
  if (!isAdmin(reader) && payer.scope !== "member") return FAILURES[kind].forMembers;
  const provider = labelOf(payer.provider);
  const cause = phraseCause(kind, provider);
  if (FAILURES[kind].keyStatus === undefined) return cause;
  return isOperatorScope(payer.scope) && !reader.isRootTenant
    ? phrase("replies.endings.planAccess", { provider })
    : phrase("replies.endings.aboutKey", { cause });
}

/** A failed call, in our own words. */
export function explainFailure({ failures, answeredBy, refusal, cutShort }: Outcome<unknown>, reader: Reader): Wording {
  if (cutShort) return cutShort;
  const causes = failures.flatMap((failure) => describeFor(reader, failure) ?? []);
  const distinct = new Map(causes.map((cause) => [inEnglish(cause), cause])).values();
  return (
    joinSentences(...distinct, refusal?.wording) ??
    phrase(answeredBy ? "replies.endings.interrupted" : "replies.endings.noAnswer")
  );
}

export function tellFailure(outcome: Outcome<unknown>, reader: Reader): ToldFailure | undefined {
  if (outcome.status !== "failed") return undefined;
  const { kind, retryAfterMs } = outcome.failures.at(-1) ?? {};
  const wasAtWork = outcome.failures.some((failure) => failure.wasAtWork);
  const wording = explainFailure(outcome, reader);
  return { kind, retryAfterMs, wasAtWork, wording, message: inEnglish(wording) };
}
