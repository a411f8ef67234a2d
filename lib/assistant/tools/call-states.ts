// How a call moves from one state to the next. Each function gives a new part.

import type { ToolOutcome } from "@/lib/assistant/tool-servers/schema";
import { toOutcome } from "@/lib/assistant/tool-servers/to-outcome";
import { phrase } from "@/lib/core/infra/phrase";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import { CALL_STATES, isAwaitingApproval, isDue, type ToolPart } from "./schema";

const ENDED = CALL_STATES.indexOf("output-available");
const UNANSWERED = phrase("replies.tools.unanswered");

/** Grows as a call moves on. */
export const rankOf = ({ state }: Pick<ToolPart, "state">): number => Math.min(CALL_STATES.indexOf(state), ENDED);

export function endCall(call: ToolPart, { status, text, phrase }: ToolOutcome): ToolPart {
  if (status === "done") return { ...call, state: "output-available", output: text, phrase };
  const marks = {
    ...(status === "unknown" && { isUnknown: true }),
    ...(status === "needs-sign-in" && { needsSignIn: true }),
  };
  return { ...call, state: "output-error", errorText: text, phrase, toolMetadata: { ...call.toolMetadata, ...marks } };
}

/** `reason` is given when the person did not answer at all. */
export function answerCall(call: ToolPart, approved: boolean, reason?: string): ToolPart {
  const approval = call.approval && { id: call.approval.id, approved, ...(reason && { reason }) };
  return { ...call, state: approved ? "approval-responded" : "output-denied", approval };
}

/** For a call whose reply nobody is writing any more, and that cannot be answered either. */
export function abandonCall(call: ToolPart): ToolPart {
  if (isAwaitingApproval(call)) return { ...answerCall(call, false, inEnglish(UNANSWERED)), phrase: UNANSWERED };
  // A call is stored as due before it runs, so this one may have.
  return isDue(call) ? endCall(call, toOutcome("unknown", phrase("replies.tools.brokeOff"))) : call;
}
