import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { answerCall, rankOf } from "@/lib/assistant/tools/call-states";
import { isAwaitingApproval, isToolPart, type ToolPart } from "@/lib/assistant/tools/schema";
import type { IdentityContext } from "@/lib/core/auth/context";
import { asSession } from "@/lib/core/auth/load-member";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { listEnvironmentProviders } from "@/lib/gateway/providers/read-environment";
import { begunReplySchema } from "./begun-reply";
import type { StoredMessage } from "./convert-stored-message";
import { limitChatRate } from "./limit-chat-rate";
import type { LiveReply } from "./live-reply";
import { openedSchema, repeatSchema } from "./open-turn";
import { progressOf } from "./part-kinds";
import type { Position } from "./reply-parts";
import { joinReply, registerTurn } from "./running-turns";
import { type ApprovalAnswer, replyPartsOf } from "./schema";
import { writeRest } from "./write-reply";
import { Writing } from "./writing";

/** A reply, and how much of it the member had when they were asked. */
export type RestOfReply = { reply: LiveReply; since: Position };

const claimSchema = z.discriminatedUnion("kind", [openedSchema.extend({ begun: begunReplySchema }), repeatSchema]);
type Claim = z.output<typeof claimSchema>;

const POLL_MS = 300;
/** A call is streamed a moment before it is stored, so an answer can come first. */
const POLLS_FOR_CALL = 10;

const findCall = ({ parts }: StoredMessage, approvalId: string): ToolPart | undefined =>
  parts.filter(isToolPart).find(({ approval }) => approval?.id === approvalId);

function requireCall(stored: StoredMessage, approvalId: string): ToolPart {
  const call = findCall(stored, approvalId);
  if (!call) throw new AppError("not_found", phrase("replies.errors.notWaiting"));
  return call;
}

/** Up to the end of the call's step, with the call still unanswered. */
function positionAt(stored: StoredMessage, call: ToolPart): Position {
  const parts = replyPartsOf(stored.parts);
  const nextStep = parts.findIndex(({ type }, index) => type === "step-start" && index > parts.indexOf(call));
  return parts
    .slice(0, nextStep < 0 ? undefined : nextStep)
    .map((part) => (part === call ? rankOf({ state: "approval-requested" }) : progressOf(part)));
}

/** The same answer again gets the stream that the first one got. */
function refuseLateAnswer({ approval }: ToolPart, approved: boolean): void {
  if (approval?.approved === approved) return;
  if (approval?.approved === undefined) throw new AppError("conflict", phrase("replies.errors.otherVersion"));
  if (approval.reason) throw new AppError("conflict", phrase("replies.tools.unanswered"));
  throw new AppError("conflict", phrase(approved ? "replies.errors.alreadyDeclined" : "replies.errors.alreadyAllowed"));
}

async function resume(
  context: IdentityContext,
  conversationId: string,
  opened: Extract<Claim, { kind: "new" }>,
  answer: ApprovalAnswer,
): Promise<RestOfReply> {
  const { reply: stored, revision } = opened.begun;
  const call = requireCall(stored, answer.approvalId);
  const turn = registerTurn(context, conversationId, { id: stored.id, revision });
  // If this fails, nothing has run. The reply soon reads as interrupted, and trying it again asks anew.
  const writing = await Writing.begin(context, turn, opened).catch((error: unknown) => {
    turn.end({ status: "interrupted" });
    throw error;
  });
  writing.updateCall(answerCall(call, answer.approved));
  writeRest(writing);
  return { reply: turn.reply, since: positionAt(stored, call) };
}

/**
 * Only one answer can take a reply up. While the other calls of its step still run, this waits: their time is limited, and
 * the reply of a dead server stops streaming.
 */
export async function claimReply(context: IdentityContext, conversationId: string, approvalId: string): Promise<Claim> {
  for (let polls = 0; ; polls += 1) {
    const found = await callFunction("resume_turn", {
      ...asSession(context),
      p_conversation_id: conversationId,
      p_approval_id: approvalId,
      p_environment: listEnvironmentProviders(),
    });
    const claim = claimSchema.parse(found);
    if (claim.kind === "new" || claim.reply.status !== "streaming") return claim;
    const call = findCall(claim.reply, approvalId);
    if (call ? !isAwaitingApproval(call) : polls >= POLLS_FOR_CALL) return claim;
    await sleep(POLL_MS);
  }
}

/** Goes on with the reply or, if another answer came first, joins it. */
export async function applyAnswer(
  context: IdentityContext,
  conversationId: string,
  claim: Claim,
  answer: ApprovalAnswer,
): Promise<RestOfReply> {
  if (claim.kind === "new") return resume(context, conversationId, claim, answer);
  const call = requireCall(claim.reply, answer.approvalId);
  refuseLateAnswer(call, answer.approved);
  return { reply: joinReply(context, conversationId, claim.reply), since: positionAt(claim.reply, call) };
}

/** Allows or declines one call, and goes on with its reply. What runs is the call as it is stored. */
export async function answerApproval(
  context: IdentityContext,
  conversationId: string,
  answer: ApprovalAnswer,
): Promise<RestOfReply> {
  const pass = await limitChatRate(context);
  const claim = await claimReply(context, conversationId, answer.approvalId).catch((error: unknown) => {
    pass.deny();
    throw error;
  });
  pass.confirm();
  return applyAnswer(context, conversationId, claim, answer);
}
