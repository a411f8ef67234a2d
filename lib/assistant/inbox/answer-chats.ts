import { z } from "zod";
import { storedMessageSchema } from "@/lib/assistant/chat/convert-stored-message";
import type { ChatMessage } from "@/lib/assistant/chat/schema";
import { stopReplies } from "@/lib/assistant/chat/stop-turns";
import { toMessageArg } from "@/lib/assistant/visitors/to-message-arg";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { toInboxMessage } from "./convert-messages";
import { hurryInboxMail } from "./inbox-mail-jobs";
import { getInboxChat } from "./read-inbox";
import type { InboxChange, InboxChat, StaffMessage } from "./schema";

const REPLIES_PER_MINUTE = 120;

const replyIdsSchema = z.array(z.string());
const addedSchema = z.object({
  message: storedMessageSchema,
  replyIds: replyIdsSchema,
  mailDelay: z.number().nullable(),
});

/** Replying takes the chat over. */
export async function replyToVisitor(
  context: MemberContext,
  id: string,
  { id: messageId = crypto.randomUUID(), text }: StaffMessage,
): Promise<ChatMessage> {
  const { tenant, member } = context;
  const limit = { key: tenantKey(tenant.id, "inbox", member.id), capacity: REPLIES_PER_MINUTE, seconds: 60 };
  await takeTokens([limit], phrase("inbox.errors.tooFast"));
  const args = { ...asActor(context), p_id: id, p_message: toMessageArg({ id: messageId, text }) };
  const { message, replyIds, mailDelay } = addedSchema.parse(await callFunction("add_staff_reply", args));
  await Promise.all([stopReplies(tenant.id, replyIds), mailDelay !== null && hurryInboxMail(mailDelay)]);
  return toInboxMessage(message);
}

export async function setHandler(context: MemberContext, id: string, { handler }: InboxChange): Promise<InboxChat> {
  const replyIds = await callFunction("set_chat_handler", { ...asActor(context), p_id: id, p_handler: handler });
  await stopReplies(context.tenant.id, replyIdsSchema.parse(replyIds));
  return getInboxChat(context, id);
}

export async function deleteInboxChat(context: MemberContext, id: string): Promise<void> {
  const replyIds = await callFunction("delete_inbox_chat", { ...asActor(context), p_id: id });
  await stopReplies(context.tenant.id, replyIdsSchema.parse(replyIds));
}
