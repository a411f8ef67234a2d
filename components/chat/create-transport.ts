import { DefaultChatTransport } from "ai";
import { fetchOrThrow } from "@/components/api/call-api";
import type { ChatMessage } from "@/lib/chat/schema";

type Hooks = { model: string | undefined; onAccepted(): void };

/** Sends the newest message alone: the server has the rest, and the system prompt. */
export function createTransport(hooks: { current: Hooks }): DefaultChatTransport<ChatMessage> {
  return new DefaultChatTransport<ChatMessage>({
    prepareSendMessagesRequest({ id, messages, body }) {
      const at = messages.findLastIndex(({ role }) => role === "user");
      const before = messages[at - 1];
      // A reply's id came from the server. A message of ours with no reply may never have got there.
      const parentId = !before ? null : before.role === "assistant" ? before.id : undefined;
      return { body: { ...body, id, parentId, model: hooks.current.model, message: messages[at] } };
    },
    async fetch(input, init) {
      const response = await fetchOrThrow(input, init);
      if (init?.method === "POST") hooks.current.onAccepted();
      return response;
    },
  });
}
