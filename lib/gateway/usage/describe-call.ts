import { randomUUID } from "node:crypto";
import type { LanguageModelV4Usage } from "@ai-sdk/provider";
import { findListPrice } from "@/lib/gateway/prices/find-list-price";
import type { Price } from "@/lib/gateway/prices/schema";
import { FAILURES, type FailureKind } from "@/lib/gateway/providers/failure";
import type { KeyStatus } from "@/lib/gateway/providers/schema";

/** A call is "lost" if its server was not heard from again. */
type Outcome = "ok" | "stopped" | "lost" | FailureKind;

export type Tokens = {
  inputTokens: number;
  cachedTokens: number;
  cacheWriteTokens: number;
  outputTokens: number;
  reasoningTokens: number;
  isEstimate: boolean;
};

/** One model call, as `private.record_calls` takes it. */
export type CallRecord = Tokens & {
  id: string;
  attempt: number;
  keyId: string | null;
  keyScope: string;
  keyStatus: KeyStatus | null;
  model: string;
  outcome: Outcome;
  latencyMs: number;
  audioSeconds: number;
  listPrice: Price | null;
  assistantId?: string;
};

/** What an attempt can tell of its own use. */
export type Used = {
  usage?: LanguageModelV4Usage;
  /** Characters sent and received, for when the provider did the work but never said how much. */
  characters?: { input: number; output: number };
  /** The provider wrote no more than this, whatever the characters suggest. */
  maxOutputTokens?: number;
  /** For a transcription. */
  audioSeconds?: number;
};

type CallFacts = Used & {
  id?: string;
  attempt: number;
  key: { id?: string; scope: string };
  model: string;
  outcome: Outcome;
  latencyMs: number;
};

const CHARACTERS_PER_TOKEN = 4;
const TOKENS_PER_AUDIO_SECOND = 10;
const MAX_TOKENS = 100_000_000;

/** An endpoint can claim anything, and a count that Postgres refuses would take the reply down with it. */
const toCount = (value: number | undefined): number => Math.min(MAX_TOKENS, Math.max(0, Math.round(value || 0)));

/** Providers bill audio by time. Allowances and caps count tokens, and would otherwise let any amount through. */
export const countAudioTokens = (seconds: number): number => Math.ceil(seconds) * TOKENS_PER_AUDIO_SECOND;

function countTokens({ usage, characters, maxOutputTokens = MAX_TOKENS, audioSeconds = 0 }: Used): Tokens {
  const [input, output] = [usage?.inputTokens.total, usage?.outputTokens.total];
  const estimate = (count = 0): number => Math.ceil(count / CHARACTERS_PER_TOKEN);
  const inputTokens = toCount(input || estimate(characters?.input) + countAudioTokens(audioSeconds));
  const outputTokens = toCount(output || Math.min(estimate(characters?.output), maxOutputTokens));
  // A part is never more than its whole, or the rest would be priced below zero.
  const cachedTokens = Math.min(inputTokens, toCount(usage?.inputTokens.cacheRead));
  return {
    inputTokens,
    cachedTokens,
    cacheWriteTokens: Math.min(inputTokens - cachedTokens, toCount(usage?.inputTokens.cacheWrite)),
    outputTokens,
    reasoningTokens: Math.min(outputTokens, toCount(usage?.outputTokens.reasoning)),
    isEstimate: Boolean((!input && (characters?.input || audioSeconds)) || (!output && characters?.output)),
  };
}

function judgeKey(outcome: Outcome): KeyStatus | null {
  if (outcome === "stopped" || outcome === "lost") return null;
  return outcome === "ok" ? "valid" : (FAILURES[outcome].keyStatus ?? null);
}

export function describeCall(facts: CallFacts): CallRecord {
  const { id = randomUUID(), attempt, key, model, outcome, latencyMs } = facts;
  const whose = { keyId: key.id ?? null, keyScope: key.scope, keyStatus: judgeKey(outcome) };
  const tokens = countTokens(facts);
  const audioSeconds = toCount(Math.ceil(facts.audioSeconds ?? 0));
  return {
    id,
    attempt,
    ...whose,
    model,
    outcome,
    latencyMs: Math.round(latencyMs),
    ...tokens,
    audioSeconds,
    listPrice: findListPrice(model, { inputTokens: tokens.inputTokens, audioSeconds }),
  };
}
