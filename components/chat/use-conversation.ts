"use client";

import { useChat } from "@ai-sdk/react";
import { useEffect, useRef, useState } from "react";
import { toast } from "sonner";
import { ApiError, callApi } from "@/components/api/call-api";
import { type ChatMessage, type Conversation, filesOf, type Rating } from "@/lib/chat/schema";
import { useConversations } from "./conversations-context";
import { createTransport } from "./create-transport";
import { type Draft, type Outgoing, useDraft } from "./use-draft";

/** Keeps its identity between renders, so that finished messages are not drawn again for every token. */
export type ConversationActions = {
  send(message: Outgoing): void;
  edit(messageId: string, text: string): void;
  regenerate(replyId: string): void;
  /** Sends the last message again, which joins its reply if it has one. */
  retry(): void;
  stop(): void;
  showVersion(messageId: string): void;
  rate(replyId: string, rating: Rating | null): void;
};

export type ConversationState = {
  messages: ChatMessage[];
  draft: Draft;
  busy: boolean;
  /** Why the server would not take the message, which is back in the composer. */
  refusal: ApiError | undefined;
  /** The connection failed, so what the server has is not known. Sending again is safe. */
  disconnected: boolean;
  actions: ConversationActions;
};

const POLL_MS = 2000;

const isRefusal = (error: unknown): error is ApiError =>
  error instanceof ApiError && error.status >= 400 && error.status < 500;
const isStreaming = (messages: ChatMessage[] | undefined): boolean =>
  messages?.at(-1)?.metadata?.status === "streaming";
const report = (error: Error): unknown => toast.error(error.message);

function useStable<Actions extends Record<string, (...args: never[]) => void>>(actions: Actions): Actions {
  const latest = useRef(actions);
  latest.current = actions;
  const [stable] = useState(() =>
    Object.fromEntries(
      Object.keys(actions).map((name) => [name, (...args: never[]) => latest.current[name]?.(...args)]),
    ),
  );
  return stable as Actions;
}

/** One conversation's messages, and the ways to change them. `stored` is absent for one that has not begun. */
export function useConversation(
  id: string,
  stored: ChatMessage[] | undefined,
  model: string | undefined,
): ConversationState {
  const path = `/api/conversations/${id}`;
  const { refresh, update } = useConversations();
  const draft = useDraft(id, stored !== undefined);
  // `turn` counts what was asked of the server, so that an answer to an older question is dropped.
  const flags = useRef({
    hasBegun: stored !== undefined,
    isOpen: true,
    hasBranched: false,
    isSending: false,
    turn: 0,
  }).current;

  function onAccepted(): void {
    draft.markAccepted();
    if (!flags.hasBegun && flags.isOpen) history.replaceState(null, "", `/c/${id}`);
    Object.assign(flags, { hasBegun: true, isSending: false });
    refresh();
  }
  const hooks = useRef({ model, onAccepted });
  hooks.current = { model, onAccepted };
  const [transport] = useState(() => createTransport(hooks));

  const chat = useChat<ChatMessage>({
    id,
    messages: stored,
    transport,
    throttle: 50,
    onError(error) {
      flags.isSending = false;
      if (!isRefusal(error)) return;
      if (draft.unsent) chat.setMessages((messages) => messages.slice(0, -1));
      if (draft.unsent) draft.markRefused();
      if (flags.hasBegun) void sync();
    },
    onFinish({ message, messages }) {
      const { status } = message.metadata ?? {};
      if (!status || status === "streaming") return;
      if (flags.hasBranched) void sync();
      // The first words stay as the title if this fails.
      if (status === "complete" && messages.length === 2)
        callApi<{ title: string }>("POST", `${path}/title`).then(
          (named) => update(id, named),
          () => {},
        );
    },
  });

  /** Shows what the server has, and follows a reply that is under way there. */
  async function sync(known?: ChatMessage[]): Promise<void> {
    const turn = ++flags.turn;
    const isCurrent = (): boolean => flags.isOpen && flags.turn === turn;
    const load = (): Promise<ChatMessage[] | undefined> =>
      callApi<Conversation>("GET", path).then(
        ({ messages }) => messages,
        () => undefined,
      );
    flags.hasBranched = false;
    let messages = known ?? (await load());
    if (messages && isStreaming(messages) && isCurrent()) {
      chat.setMessages(messages.slice(0, -1));
      await chat.resumeStream();
      messages = isCurrent() ? await load() : undefined;
    }
    // Still under way with no stream to join: it has lost its server, or is on one that we cannot hear.
    while (messages && isCurrent()) {
      chat.setMessages(messages);
      if (!isStreaming(messages)) return;
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      messages = (await load()) ?? messages;
    }
  }

  const last = chat.messages.at(-1);
  const busy =
    chat.status === "submitted" || chat.status === "streaming" || (!chat.error && isStreaming(chat.messages));
  const begin = (hasBranched: boolean): unknown =>
    Object.assign(flags, { hasBranched, isSending: true, turn: flags.turn + 1 });
  function submit(message: Outgoing, isEdit: boolean): void {
    begin(isEdit);
    draft.markSending(message, !isEdit);
    void chat.sendMessage({
      parts: [...message.files, ...(message.text ? [{ type: "text", text: message.text } as const] : [])],
    });
  }

  const { catchUp, ...actions } = useStable({
    catchUp: () => void (flags.hasBegun && !busy && !draft.unsent && !document.hidden && sync()),
    send: (message: Outgoing) => submit(message, false),
    edit(messageId: string, text: string) {
      const at = chat.messages.findIndex((message) => message.id === messageId);
      chat.setMessages(chat.messages.slice(0, at));
      submit({ text, files: filesOf(chat.messages[at]?.parts ?? []) }, true);
    },
    regenerate(messageId: string) {
      begin(true);
      void chat.regenerate({ messageId, body: { trigger: "regenerate-message" } });
    },
    retry() {
      begin(true);
      void chat.regenerate();
    },
    stop: () =>
      void callApi("POST", `/api/chat/${id}/stop`).catch((error: ApiError) => error.status !== 404 && report(error)),
    showVersion: (branch: string) => void callApi("PATCH", path, { branch }).then(() => sync(), report),
    rate(messageId: string, rating: Rating | null) {
      const mark = (message: ChatMessage): ChatMessage =>
        message.id === messageId
          ? { ...message, metadata: { ...message.metadata, rating: rating ?? undefined } }
          : message;
      callApi("PUT", `${path}/rating`, { messageId, rating }).then(
        () => chat.setMessages((messages) => messages.map(mark)),
        report,
      );
    },
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: runs once, as each conversation has its own instance.
  useEffect(() => {
    flags.isOpen = true;
    if (isStreaming(stored)) void sync(stored);
    // Another tab may have added to it.
    document.addEventListener("visibilitychange", catchUp);
    return () => {
      flags.isOpen = false;
      document.removeEventListener("visibilitychange", catchUp);
      // Frees the connection. The reply goes on being written.
      if (!flags.isSending) void chat.stop();
    };
  }, []);

  return {
    messages: chat.messages,
    draft,
    busy,
    refusal: isRefusal(chat.error) ? chat.error : undefined,
    disconnected:
      Boolean(chat.error) && !isRefusal(chat.error) && (last?.role === "user" || isStreaming(chat.messages)),
    actions: useState(actions)[0],
  };
}
