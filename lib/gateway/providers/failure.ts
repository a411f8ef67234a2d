import { type Phrase, phrase } from "@/lib/core/infra/phrase";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import type { KeyStatus } from "./schema";

type Rule = {
  /** Waiting may help. */
  retry?: true;
  /** What it says about the key itself. */
  keyStatus?: KeyStatus;
  /** For any member, when the fault lies with the conversation and not with the key. */
  forMembers?: Phrase;
};

const RULES = {
  invalid_key: { keyStatus: "invalid" },
  needs_workspace: { keyStatus: "restricted" },
  no_credit: { keyStatus: "no_credit" },
  restricted: { keyStatus: "restricted" },
  key_unreadable: { keyStatus: "unreadable" },
  key_service_down: { retry: true },
  blocked_address: { keyStatus: "unreachable" },
  redirected: { keyStatus: "unreachable" },
  unreachable: { retry: true, keyStatus: "unreachable" },
  timeout: { retry: true },
  rate_limited: { retry: true },
  overloaded: { retry: true },
  cut_off: { retry: true },
  bad_response: {},
  model_not_found: {},
  bad_request: { forMembers: phrase("replies.endings.bad_request") },
  unsendable: {},
  empty: { forMembers: phrase("replies.endings.empty") },
  too_long: { forMembers: phrase("replies.endings.too_long") },
  refused: { forMembers: phrase("replies.endings.refused") },
} satisfies Record<string, Rule>;

export type FailureKind = keyof typeof RULES;
export const FAILURES: Record<FailureKind, Rule> = RULES;

/** What a request can do without, and still ask for the same answer. */
export type Extra =
  | "cache"
  | "thinking"
  | "effort"
  | "summary"
  | "max_completion_tokens"
  | "rich-schemas"
  | "long-descriptions"
  | "tool_choice"
  | "streaming";

/** All that is kept of a provider's error. Its own words can quote the key, so they go no further than this. */
export type Failure = {
  kind: FailureKind;
  retryAfterMs?: number;
  /** What it objects to, if that is an extra, the API that was used, what its own model wrote, or tools as such. */
  blames?: Extra | "api" | "output" | "tools";
  /** Set if the output cap is what it objects to: the most that it takes, or how far the request was over, if it says. */
  capLimit?: { most?: number; over?: number };
};

export class ProviderFailure extends Error {
  override readonly name = "ProviderFailure";
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.kind);
    this.failure = failure;
  }
}

/** For whoever owns the key. */
export const phraseCause = (kind: FailureKind, provider: string): Phrase =>
  kind === "key_service_down" ? phrase(`replies.causes.${kind}`) : phrase(`replies.causes.${kind}`, { provider });

export const describeCause = (kind: FailureKind, provider: string): string => inEnglish(phraseCause(kind, provider));

/** The finish reasons by which servers say that they gave up. Not every SDK knows them all. */
export const FAILED_REASON = /^((network_)?error|abort|timeout|insufficient_system_resource)$/i;
