import type { LanguageModelV4FinishReason } from "@ai-sdk/provider";
import { joinSentences, phrase } from "@/lib/core/infra/phrase";
import { explainFailure } from "@/lib/gateway/generation/explain-failure";
import type { Outcome } from "@/lib/gateway/generation/try-models";
import type { Ending } from "./ending";
import type { OpenedTurn } from "./open-turn";
import type { RunningTurn } from "./running-turns";
import { textOf } from "./schema";

export type StepOutcome = Outcome<LanguageModelV4FinishReason>;

const AT_LENGTH = phrase("replies.notices.atLength");
const ONLY_THOUGHT = phrase("replies.endings.onlyThought");

/** How a reply ended, as its member is told, from the outcome of its last step and what is known of all its steps. */
export function describeEnding(turn: RunningTurn, opened: OpenedTurn, outcome: StepOutcome, soFar: Ending): Ending {
  const { status, cutShort, interruption, output } = outcome;
  const isAtLength = output?.unified === "length";
  const facts = {
    ...soFar,
    promptVersions: opened.prompt.versions,
    follows: opened.history.at(-1)?.parentId ?? undefined,
  };
  // A reply whose member has lost access counts as stopped.
  if (interruption && interruption.status >= 500) {
    // The rest can be asked for in a request of its own.
    const isCutShort = (interruption.code === "time_limit" && textOf(turn.reply.parts) !== "") || undefined;
    return { ...facts, status: "interrupted", error: interruption.wording, isCutShort };
  }
  if (status === "complete" && cutShort) return { ...facts, status: "interrupted", error: cutShort, isCutShort: true };
  if (status === "complete" && isAtLength)
    return { ...facts, status, notice: joinSentences(soFar.notice, AT_LENGTH), isCutShort: true };
  if (status !== "failed") return { ...facts, status };
  const error = isAtLength && !cutShort ? ONLY_THOUGHT : explainFailure(outcome, opened);
  return { ...facts, status: turn.reply.parts.length > 0 ? "interrupted" : "failed", error };
}
