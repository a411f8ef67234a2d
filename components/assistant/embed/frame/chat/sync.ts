// Keeps the transcript in step with the server.
import type { ChatMessage, Conversation } from "@/lib/assistant/chat/schema";
import { state, update } from "../state";
import { announceReplies } from "./announce";
import { isStreaming } from "./parts";
import { readReply } from "./read-reply";
import { getChatSignal, isRefusal, pause, request, requestJson } from "./request";
import { forgetConversation, renewSession } from "./session";

const REJOIN_MS = 2000;

/** Draws a reply as it comes. Gives false if the stream broke off first. */
export async function follow(response: Response, begun?: ChatMessage): Promise<boolean> {
  const signal = getChatSignal();
  let hasEnded = false;
  try {
    for await (const reply of readReply(response, begun)) {
      signal.throwIfAborted();
      hasEnded = !isStreaming(reply);
      // While a person has the chat, the stream is an empty reply that is stored nowhere.
      if (reply.parts.length > 0) update({ messages: [...state.messages.filter(({ id }) => id !== reply.id), reply] });
    }
  } catch {
    signal.throwIfAborted();
  }
  return hasEnded;
}

async function load(id: string): Promise<void> {
  try {
    const { messages, handling } = await requestJson<Conversation>("GET", `/api/conversations/${id}`);
    const outbox = state.outbox.filter((outgoing) => !messages.some((message) => message.id === outgoing.id));
    const isHistory = state.messages.length === 0;
    update({ messages, handling, outbox, isLoading: false, isBusy: isStreaming(messages.at(-1)) });
    announceReplies({ isHistory });
  } catch (error) {
    if (!isRefusal(error, 401, 404)) throw error;
    if (error.status === 401) {
      await renewSession();
      return state.token ? load(id) : undefined;
    }
    // The first message of a chat may still be on its way, and must be sent again under the same id.
    if (state.messages.length > 0 || state.outbox.length === 0) forgetConversation();
  }
}

/** Shows what the server has, and follows a reply that is under way there to its end. */
export async function sync(): Promise<void> {
  const signal = getChatSignal();
  while (state.token && state.conversationId) {
    await load(state.conversationId);
    if (!isStreaming(state.messages.at(-1))) return;
    const hasEnded = await follow(await request("GET", `/api/chat/${state.conversationId}/stream`));
    if (!hasEnded) await pause(REJOIN_MS);
    signal.throwIfAborted();
  }
}
