import type { LanguageModelV4FinishReason } from "@ai-sdk/provider";
import { explainFailure } from "@/lib/gateway/generation/explain-failure";
import type { Outcome } from "@/lib/gateway/generation/try-models";
import type { OpenedTurn } from "./open-turn";
import { type RunningTurn, SHUTDOWN } from "./running-turns";
import type { MessageMetadata } from "./schema";

export type StepOutcome = Outcome<LanguageModelV4FinishReason>;

const AT_LENGTH = "The reply reached the model's length limit.";
const ONLY_THOUGHT = "The model reached its length limit while it was still thinking. Try again, or ask for less.";

/**
 * How a reply ended, as its member is told, from the outcome of its last step. `leftOut` says what the model was not
 * given.
 */
export function describeEnding(
  turn: RunningTurn,
  opened: OpenedTurn,
  outcome: StepOutcome,
  leftOut: string | undefined,
): MessageMetadata {
  const { status, answeredBy, calls, cutShort, output } = outcome;
  const isAtLength = output?.unified === "length";
  const last = answeredBy && calls.at(-1);
  const facts = {
    model: (answeredBy ?? opened.candidates[0])?.publicId ?? undefined,
    promptVersions: opened.prompt.versions,
    follows: opened.history.at(-1)?.parentId ?? undefined,
    usage: last && { inputTokens: last.inputTokens, outputTokens: last.outputTokens },
    notice: answeredBy && leftOut,
  };
  if (status === "stopped" && turn.stop.signal.reason === SHUTDOWN)
    return { ...facts, status: "interrupted", error: "The reply was interrupted by a restart. Try again." };
  if (status === "complete" && cutShort) return { ...facts, status: "interrupted", error: cutShort, isCutShort: true };
  if (status === "complete" && isAtLength)
    return { ...facts, status, notice: [leftOut, AT_LENGTH].filter(Boolean).join(" "), isCutShort: true };
  if (status !== "failed") return { ...facts, status };
  const error = isAtLength && !cutShort ? ONLY_THOUGHT : explainFailure(outcome, opened);
  return { ...facts, status: turn.reply.parts.length > 0 ? "interrupted" : "failed", error };
}
