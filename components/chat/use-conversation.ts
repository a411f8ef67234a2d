"use client";

import { useChat } from "@ai-sdk/react";
import { DefaultChatTransport } from "ai";
import { useEffect, useRef, useState } from "react";
import { toast } from "sonner";
import { ApiError, callApi, fetchOrThrow } from "@/components/api/call-api";
import { useSite } from "@/components/shell/site-context";
import type { ChatMessage, Conversation } from "@/lib/chat/schema";
import { useConversations } from "./conversations-context";
import { readDraft, writeDraft } from "./drafts";

export type ConversationState = {
  messages: ChatMessage[];
  draft: string;
  setDraft(text: string): void;
  busy: boolean;
  /** Why the server would not take the message, which is back in the composer. */
  refusal: ApiError | undefined;
  /** The connection failed, so what the server has is not known. Sending again is safe. */
  disconnected: boolean;
  send(text: string): void;
  retry(): void;
  stop(): void;
};

const POLL_MS = 2000;

const isRefusal = (error: unknown): error is ApiError =>
  error instanceof ApiError && error.status >= 400 && error.status < 500;

/** One conversation's messages, and the ways to add to them. `stored` is absent for one that has not begun. */
export function useConversation(
  id: string,
  stored: ChatMessage[] | undefined,
  model: string | undefined,
): ConversationState {
  const { member } = useSite();
  const { refresh } = useConversations();
  const [draft, setDraftText] = useState("");
  const hasBegun = useRef(stored !== undefined);
  const draftKey = (): string => `${member.id}:${hasBegun.current ? id : "new"}`;
  /** The text on its way to the server. Its saved draft stays until the server has it. */
  const unsent = useRef<string>(undefined);
  const isOpen = useRef(true);

  function setDraft(text: string): void {
    setDraftText(text);
    writeDraft(draftKey(), [unsent.current, text].filter(Boolean).join("\n\n"));
  }

  function onAccepted(): void {
    writeDraft(draftKey(), "");
    unsent.current = undefined;
    if (!hasBegun.current && isOpen.current) history.replaceState(null, "", `/c/${id}`);
    hasBegun.current = true;
    writeDraft(draftKey(), draft);
    refresh();
  }
  const latest = useRef({ model, onAccepted });
  latest.current = { model, onAccepted };

  const [transport] = useState(
    () =>
      new DefaultChatTransport<ChatMessage>({
        prepareSendMessagesRequest: ({ messages }) => ({
          body: { id, model: latest.current.model, message: messages.findLast(({ role }) => role === "user") },
        }),
        async fetch(input, init) {
          const response = await fetchOrThrow(input, init);
          if (init?.method === "POST") latest.current.onAccepted();
          return response;
        },
      }),
  );
  const chat = useChat<ChatMessage>({
    id,
    messages: stored,
    transport,
    throttle: 50,
    onError(error) {
      const text = unsent.current;
      if (!isRefusal(error) || text === undefined) return;
      unsent.current = undefined;
      chat.setMessages((messages) => messages.slice(0, -1));
      setDraft([text, draft].filter(Boolean).join("\n\n"));
    },
  });

  /** Picks up a reply that was under way when the page loaded. */
  async function rejoin(earlier: ChatMessage[]): Promise<void> {
    chat.setMessages(earlier);
    await chat.resumeStream();
    // It may have ended in between, or lost its server.
    while (isOpen.current && unsent.current === undefined) {
      const now = await callApi<Conversation>("GET", `/api/conversations/${id}`).catch(() => undefined);
      if (now && unsent.current === undefined) chat.setMessages(now.messages);
      if (now && now.messages.at(-1)?.metadata?.status !== "streaming") return;
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }

  // biome-ignore lint/correctness/useExhaustiveDependencies: runs once, as each conversation has its own instance.
  useEffect(() => {
    isOpen.current = true;
    setDraftText(readDraft(draftKey()));
    if (stored?.at(-1)?.metadata?.status === "streaming") void rejoin(stored.slice(0, -1));
    return () => {
      isOpen.current = false;
      // Frees the connection. The reply goes on being written.
      if (unsent.current === undefined) void chat.stop();
    };
  }, []);

  const last = chat.messages.at(-1);
  const isLive = chat.status === "submitted" || chat.status === "streaming";
  return {
    messages: chat.messages,
    draft,
    setDraft,
    busy: isLive || (!chat.error && last?.metadata?.status === "streaming"),
    refusal: isRefusal(chat.error) ? chat.error : undefined,
    disconnected: Boolean(chat.error) && !isRefusal(chat.error) && !last?.metadata?.error,
    send(text) {
      unsent.current = text;
      setDraft("");
      void chat.sendMessage({ text });
    },
    retry: () => void chat.regenerate(),
    stop: () =>
      void callApi("POST", `/api/chat/${id}/stop`).catch(
        (error: ApiError) => error.status !== 404 && toast.error(error.message),
      ),
  };
}
