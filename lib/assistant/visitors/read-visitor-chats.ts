import { z } from "zod";
import { convertStoredMessage, storedMessageSchema } from "@/lib/assistant/chat/convert-stored-message";
import { handlingSchema } from "@/lib/assistant/chat/responses";
import type { Conversation, ConversationPage } from "@/lib/assistant/chat/schema";
import { asVisitor, type VisitorContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { limitVisitorRate } from "./limit-visitor-rate";

const titled = { id: z.string(), title: z.string() };
const chatSchema = z.object({ ...titled, handling: handlingSchema, messages: z.array(storedMessageSchema) });
const listSchema = z.array(z.object({ ...titled, updatedAt: z.coerce.date() }));

export async function getVisitorChat(context: VisitorContext, id: string): Promise<Conversation> {
  await limitVisitorRate(context, "read");
  const chat = chatSchema.parse(await callFunction("get_visitor_chat", { ...asVisitor(context), p_id: id }));
  return { ...chat, messages: chat.messages.map(convertStoredMessage) };
}

/** A visitor gets only their newest chats, as one page. */
export async function listVisitorChats(context: VisitorContext, limit: number): Promise<ConversationPage> {
  await limitVisitorRate(context, "read");
  const chats = listSchema.parse(await callFunction("list_visitor_chats", { ...asVisitor(context), p_limit: limit }));
  return {
    conversations: chats.map((chat) => ({ ...chat, updatedAt: chat.updatedAt.toISOString(), isPinned: false })),
    nextCursor: null,
  };
}
