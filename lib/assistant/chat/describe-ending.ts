import { isAdmin } from "@/lib/core/auth/schema";
import { explainFailure } from "@/lib/gateway/generation/explain-failure";
import type { Outcome } from "@/lib/gateway/generation/try-models";
import type { OpenedTurn } from "./open-turn";
import { type RunningTurn, SHUTDOWN } from "./running-turns";
import type { MessageMetadata } from "./schema";

/** How a reply ended, as its member is told, from the outcome of its last step. */
export function describeEnding(turn: RunningTurn, opened: OpenedTurn, outcome: Outcome<unknown>): MessageMetadata {
  const { status, answeredBy, calls, cutShort } = outcome;
  const last = answeredBy && calls.at(-1);
  const facts = {
    model: (answeredBy ?? opened.candidates[0])?.publicId ?? undefined,
    promptVersions: opened.prompt.versions,
    follows: opened.history.at(-1)?.parentId ?? undefined,
    usage: last && { inputTokens: last.inputTokens, outputTokens: last.outputTokens },
  };
  if (status === "stopped" && turn.stop.signal.reason === SHUTDOWN)
    return { ...facts, status: "interrupted", error: "The reply was interrupted by a restart. Try again." };
  if (status === "complete" && cutShort) return { ...facts, status: "interrupted", error: cutShort };
  if (status !== "failed") return { ...facts, status };
  const error = explainFailure(outcome, { isAdmin: isAdmin(opened), isRootTenant: opened.isRootTenant });
  return { ...facts, status: turn.reply.parts.length > 0 ? "interrupted" : "failed", error };
}
