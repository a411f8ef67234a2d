import { z } from "zod";
import { storedMessageSchema } from "@/lib/assistant/chat/convert-stored-message";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { byTime, toPage, toPageArgs } from "@/lib/core/paging/read-pages";
import { toPlainText } from "@/lib/core/text/to-plain-text";
import { storedTextSchema, toInboxMessage } from "./convert-messages";
import { type InboxChat, type InboxPage, type InboxQuery, inboxChatSchema, inboxEntrySchema } from "./schema";

const EXCERPT_CHARACTERS = 160;
const ORDER = byTime("updatedAt");

const entrySchema = inboxEntrySchema.omit({ excerpt: true }).extend({ lastParts: storedTextSchema });
const listSchema = z.object({ waiting: z.number(), entries: z.array(entrySchema) });
const chatSchema = entrySchema.extend({ messages: z.array(storedMessageSchema), reach: inboxChatSchema.shape.reach });

const toExcerpt = (text: string): string =>
  [...toPlainText(text.slice(0, 3 * EXCERPT_CHARACTERS))].slice(0, EXCERPT_CHARACTERS).join("");

export async function listInbox(context: MemberContext, query: InboxQuery): Promise<InboxPage> {
  const args = { ...toPageArgs(query, ORDER), p_view: query.view, p_workspace_id: query.workspaceId };
  const { waiting, entries } = listSchema.parse(await callFunction("list_inbox", { ...asActor(context), ...args }));
  const { items, nextCursor } = toPage(entries, query, ORDER);
  const conversations = items.map(({ lastParts, ...entry }) => ({ ...entry, excerpt: toExcerpt(lastParts) }));
  return { conversations, nextCursor, waiting };
}

export async function getInboxChat(context: MemberContext, id: string): Promise<InboxChat> {
  const found = await callFunction("get_inbox_chat", { ...asActor(context), p_id: id });
  const { lastParts, messages, ...chat } = chatSchema.parse(found);
  const reach = chat.reach === "mail" && !canDeliverMail() ? "none" : chat.reach;
  return { ...chat, reach, excerpt: toExcerpt(lastParts), messages: messages.map(toInboxMessage) };
}
