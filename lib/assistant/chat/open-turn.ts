import { z } from "zod";
import { attachmentIdOf } from "@/lib/assistant/attachments/schema";
import type { IdentityContext } from "@/lib/core/auth/context";
import { asSession } from "@/lib/core/auth/load-member";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { phrase } from "@/lib/core/infra/phrase";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import type { Advance } from "@/lib/gateway/budgets/meter";
import { routeSchema } from "@/lib/gateway/generation/route-call";
import { listEnvironmentProviders } from "@/lib/gateway/providers/read-environment";
import { begunReplySchema } from "./begun-reply";
import { fileFactsSchema } from "./chat-files";
import { storedMessageSchema } from "./convert-stored-message";
import { recallForecast } from "./forecast-turn";
import { titleFrom } from "./name-conversation";
import type { RunningTurn } from "./running-turns";
import { filesOf, textOf } from "./schema";
import type { TurnInput } from "./turn-schema";

export const openedSchema = routeSchema.extend({
  kind: z.literal("new"),
  /** The newest messages of the branch, down to the one that is to be answered. */
  history: z.array(storedMessageSchema),
  files: z.array(fileFactsSchema),
  personalInstructions: z.string().nullable(),
  /** What this reply goes on from: itself as it waited for approval, or an attempt that used tools and broke off. */
  begun: begunReplySchema.nullable(),
  /** The end of the branch that was on show until now. */
  formerLeafId: z.string().nullable(),
  /** What was reserved by the forecast. */
  reserved: z.object({ keyScope: z.string(), inputTokens: z.number() }).nullable(),
});
export type OpenedTurn = z.output<typeof openedSchema> & { advance?: Advance };

export const repeatSchema = z.object({ kind: z.literal("repeat"), reply: storedMessageSchema });
const answerSchema = z.discriminatedUnion("kind", [openedSchema, repeatSchema]);

/** Checks the member, stores their message with an empty reply under it, and gets what the model needs. */
export async function openTurn(
  context: IdentityContext,
  { id, message, model, parentId, append, workspaceId, assistantId, trigger }: TurnInput,
  replyId: string,
): Promise<OpenedTurn | z.output<typeof repeatSchema>> {
  const files = filesOf(message.parts);
  const title = titleFrom(textOf(message.parts).trim() || (files[0]?.filename ?? ""));
  const forecast = recallForecast(context, { id, assistantId });
  const answer = await callFunction("open_turn", {
    ...asSession(context),
    p_conversation: { id, title, workspaceId, assistantId },
    p_message: {
      id: message.id,
      parts: JSON.stringify(message.parts),
      attachmentIds: files.map(({ url }) => attachmentIdOf(url)),
      parentId,
      append,
    },
    p_reply: { id: replyId, model, regenerate: trigger === "regenerate-message" },
    p_environment: listEnvironmentProviders(),
    p_forecast: forecast,
  });
  const opened = answerSchema.parse(answer);
  if (opened.kind === "repeat" || !forecast || !opened.reserved) return opened;
  return { ...opened, advance: { id: replyId, ...forecast, ...opened.reserved } };
}

/** Takes back a turn that was refused after it was opened. The message stays a draft, and the chat is as it was. */
export async function withdrawTurn(
  { tenantId, memberId, conversationId, reply }: RunningTurn,
  { formerLeafId }: OpenedTurn,
  refusal: unknown,
): Promise<void> {
  const error = AppError.is(refusal) ? refusal.wording : phrase("replies.endings.noAnswer");
  await callFunction("withdraw_turn", {
    p_tenant_id: tenantId,
    p_member_id: memberId,
    p_conversation_id: conversationId,
    p_reply_id: reply.id,
    p_error_text: inEnglish(error),
    p_phrases: { error },
    p_former_leaf_id: formerLeafId,
  }).catch((err: unknown) => log().warn({ err, tenantId, conversationId }, "a refused turn was not taken back"));
}
