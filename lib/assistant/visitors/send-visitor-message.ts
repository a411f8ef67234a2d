import { z } from "zod";
import { applyAnswer, claimReply, type RestOfReply } from "@/lib/assistant/chat/answer-approval";
import { toStoredEnding } from "@/lib/assistant/chat/ending";
import type { LiveReply } from "@/lib/assistant/chat/live-reply";
import { titleFrom } from "@/lib/assistant/chat/name-conversation";
import { openedSchema, repeatSchema } from "@/lib/assistant/chat/open-turn";
import { joinReply, type RunningTurn, registerTurn } from "@/lib/assistant/chat/running-turns";
import { type ApprovalAnswer, filesOf, type ReplyPart, textOf } from "@/lib/assistant/chat/schema";
import { awaitStops } from "@/lib/assistant/chat/stop-turns";
import type { TurnInput } from "@/lib/assistant/chat/turn-schema";
import { CANNOT_ANSWER } from "@/lib/assistant/chat/visitor-manner";
import { writeReply } from "@/lib/assistant/chat/write-reply";
import { Writing } from "@/lib/assistant/chat/writing";
import { MAX_VISITOR_MESSAGE_CHARACTERS } from "@/lib/assistant/widgets/schema";
import { asVisitor, type VisitorContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { AppError, type ErrorCode, fieldError, isErrorCode } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { trackWork } from "@/lib/core/infra/pending-work";
import { phrase } from "@/lib/core/infra/phrase";
import { callerLanguage } from "@/lib/core/language/speak";
import { listEnvironmentProviders } from "@/lib/gateway/providers/read-environment";
import { cleanPageUrl } from "./clean-page-url";
import { limitVisitorRate } from "./limit-visitor-rate";
import { reportUnanswered } from "./report-unanswered";
import { toMessageArg } from "./to-message-arg";

const answerSchema = z.discriminatedUnion("kind", [
  openedSchema,
  repeatSchema,
  z.object({ kind: z.literal("held") }),
  openedSchema.pick({ begun: true }).extend({ kind: z.literal("refused"), code: z.custom<ErrorCode>(isErrorCode) }),
]);

function readText({ parts }: TurnInput["message"]): string {
  const text = textOf(parts).trim();
  if (filesOf(parts).length > 0) throw fieldError("message.parts", phrase("visitors.errors.noFiles"));
  if (text.length > MAX_VISITOR_MESSAGE_CHARACTERS)
    throw fieldError("message.parts", phrase("visitors.errors.tooLong", { most: MAX_VISITOR_MESSAGE_CHARACTERS }));
  return text;
}

/** The widget chooses the assistant, the model and the message's place, so the input's say in those is ignored. */
async function openTurn(
  context: VisitorContext,
  { id, message, pageUrl }: TurnInput,
  replyId: string,
): Promise<z.output<typeof answerSchema>> {
  const text = readText(message);
  const answer = await callFunction("open_visitor_turn", {
    ...asVisitor(context),
    p_conversation: { id, title: titleFrom(text), pageUrl: cleanPageUrl(pageUrl), language: callerLanguage() },
    p_message: toMessageArg({ id: message.id, text }),
    p_reply_id: replyId,
    p_environment: listEnvironmentProviders(),
  });
  return answerSchema.parse(answer);
}

/** Which key or model is missing, or which budget is spent, is the agency's business. */
function hideCause(error: unknown): unknown {
  if (AppError.is(error, "assistant_unavailable")) return new AppError(error.code, CANNOT_ANSWER);
  // The widget chooses the model, so a request that is invalid for want of one is no fault of the visitor's.
  if (!AppError.is(error) || (error.status !== 402 && error.code !== "invalid_request")) return error;
  return new AppError("budget_exceeded", CANNOT_ANSWER, { retryAfter: error.retryAfter });
}

/**
 * Unlike a member's, the message stays, and the visitor can hand the chat to a person as it is. `parts` is what an earlier
 * attempt got done, such as a booking, which must stay in sight.
 */
async function failReply(
  { tenantId, memberId, conversationId, reply, end }: RunningTurn,
  parts: ReplyPart[] = [],
): Promise<void> {
  const ending = { status: "failed", error: CANNOT_ANSWER } as const;
  await callFunction("close_turn", {
    p_tenant_id: tenantId,
    p_member_id: memberId,
    p_conversation_id: conversationId,
    p_reply: { ...toStoredEnding(ending), id: reply.id, parts: JSON.stringify(parts) },
    p_usage: { calls: [] },
  }).catch((err: unknown) => log().warn({ err, tenantId, conversationId }, "a refused reply was not closed"));
  end(ending);
}

/** Stores a visitor's message and starts its reply. While the chat is with a person, the reply is empty. */
export async function sendVisitorMessage(context: VisitorContext, input: TurnInput): Promise<LiveReply> {
  await limitVisitorRate(context, "message");
  await awaitStops(context, input.id);

  const turn = registerTurn(context, input.id);
  const opened = await openTurn(context, input, turn.reply.id).catch((error: unknown) => {
    turn.end({ status: "failed" });
    throw error;
  });
  if (opened.kind === "held" || opened.kind === "repeat") {
    turn.end({ status: "complete" });
    return opened.kind === "held" ? turn.reply : joinReply(context, input.id, opened.reply);
  }

  try {
    if (opened.kind === "refused") throw new AppError(opened.code, CANNOT_ANSWER);
    await writeReply(await Writing.begin(context, turn, opened));
  } catch (refusal) {
    await failReply(turn, opened.begun?.parts);
    // With `retryAfter`, the budget is only held by other replies.
    if (AppError.is(refusal) && !refusal.retryAfter) await reportUnanswered(context, refusal.code);
    throw hideCause(refusal);
  }
  trackWork({ done: turn.done.then(({ status }) => (status === "failed" ? reportUnanswered(context) : undefined)) });
  return turn.reply;
}

export async function answerVisitorApproval(
  context: VisitorContext,
  conversationId: string,
  answer: ApprovalAnswer,
): Promise<RestOfReply> {
  await limitVisitorRate(context, "message");
  const claim = await claimReply(context, conversationId, answer.approvalId).catch((error: unknown) => {
    throw hideCause(error);
  });
  return applyAnswer(context, conversationId, claim, answer);
}
