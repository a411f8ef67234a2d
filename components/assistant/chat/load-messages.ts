import { callApi } from "@/components/core/api/call-api";
import type { Conversation, MessagesQuery } from "@/lib/assistant/chat/schema";

/** A long chat is loaded from its end, a page at a time, so that opening it and streaming into it stay quick. */
const PAGE_MESSAGES = 30;

/** The part of the branch on show that the page holds. */
export type Loaded = Pick<Conversation, "messages" | "earlier">;

export function messagesPath(id: string, { until, from }: MessagesQuery = {}): string {
  const query = new URLSearchParams({ limit: String(PAGE_MESSAGES), ...(until && { until }), ...(from && { from }) });
  return `/api/conversations/${id}?${query}`;
}

export const loadMessages = (id: string, query?: MessagesQuery): Promise<Loaded> =>
  callApi<Conversation>("GET", messagesPath(id, query));

/** Puts a page before the messages that it leads up to. If the branch has changed since it was asked for, it is dropped. */
export function prependPage(page: Loaded, loaded: Loaded): Loaded {
  if (page.messages.at(-1)?.id !== loaded.earlier?.lastId) return loaded;
  return { messages: [...page.messages, ...loaded.messages], earlier: page.earlier };
}

/** Where the last of these messages goes. Only that one is sent: the server has the rest, and the system prompt. */
export function findParentId({ messages, earlier }: Loaded): string | null | undefined {
  const before = messages.at(-2);
  if (!before) return earlier?.lastId ?? null;
  // A reply's id came from the server. A message of ours with no reply may never have got there.
  return before.role === "assistant" ? before.id : undefined;
}
