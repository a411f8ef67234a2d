"use client";

import { useEffect, useRef, useState } from "react";
import { toast } from "sonner";
import { ApiError, callApi, fetchOrThrow } from "@/components/core/api/call-api";
import { preloadMarkdown } from "@/components/core/markdown/lazy-markdown";
import { useSite } from "@/components/core/site/site-context";
import { type ChatMessage, type Conversation, filesOf, type Rating, textOf } from "@/lib/assistant/chat/schema";
import { useConversations } from "./conversations-context";
import { createId } from "./create-id";
import { readReplyStream } from "./read-reply-stream";
import { type Draft, type Outgoing, useDraft } from "./use-draft";
import { useStable } from "./use-stable";

/** Keeps its identity between renders, so that finished messages are not drawn again for every token. */
export type ConversationActions = {
  send(message: Outgoing): void;
  /** Opens a message's editor, or closes the one that is open. */
  openEditor(messageId: string | undefined): void;
  edit(messageId: string, text: string): void;
  regenerate(replyId: string): void;
  /** Makes the last request again, which joins its reply if it has one. */
  retry(): void;
  stop(): void;
  showVersion(messageId: string): void;
  rate(replyId: string, rating: Rating | null): void;
};

export type ConversationState = {
  messages: ChatMessage[];
  draft: Draft;
  busy: boolean;
  /** The message whose editor is open, and the text that it opens with. */
  editing: { id: string; text: string } | undefined;
  /** Why the server would not take the message, which is back where it was written. */
  refusal: ApiError | undefined;
  /** The connection failed, so what the server has is not known. Sending again is safe. */
  disconnected: boolean;
  actions: ConversationActions;
};

type Phase = "idle" | "waiting" | "disconnected" | ApiError;

type Asking = {
  /** The message or its reply has other versions. */
  isBranch: boolean;
  /** A new message goes after whatever another window has added. */
  append?: boolean;
  trigger?: string;
  /** What to open again if the server refuses. */
  edit?: ConversationState["editing"];
};

const POLL_MS = 2000;
const DELETED = new ApiError(404, { error: "This chat was deleted. What you send starts a new one." });

const isStreaming = (messages: ChatMessage[] | undefined): boolean =>
  messages?.at(-1)?.metadata?.status === "streaming";
const report = (error: Error): unknown => toast.error(error.message);

/** Only the newest message is sent: the server has the rest, and the system prompt. */
function describeTurn(messages: ChatMessage[]): {
  message: ChatMessage | undefined;
  parentId: string | null | undefined;
} {
  const before = messages.at(-2);
  // A reply's id came from the server. A message of ours with no reply may never have got there.
  return { message: messages.at(-1), parentId: !before ? null : before.role === "assistant" ? before.id : undefined };
}

/** One conversation's messages, and the ways to change them. `stored` is absent for one that has not begun. */
export function useConversation(
  id: string,
  stored: ChatMessage[] | undefined,
  model: string | undefined,
): ConversationState {
  const path = `/api/conversations/${id}`;
  const { refresh, update } = useConversations();
  const { workspaceId } = useSite().member;
  const draft = useDraft(id, stored !== undefined);
  const [messages, setMessages] = useState(stored ?? []);
  const [phase, setPhase] = useState<Phase>("idle");
  const [editing, setEditing] = useState<ConversationState["editing"]>();
  const flags = useRef({
    hasBegun: stored !== undefined,
    isOpen: true,
    wantsStop: false,
    append: false,
    work: new AbortController(),
  }).current;
  const later = useStable({ markAccepted: draft.markAccepted, markRefused: draft.markRefused });

  /** One thing at a time is asked of the server, so that an answer to an older question is never shown. */
  function takeOver(): AbortSignal {
    flags.work.abort();
    flags.work = new AbortController();
    return flags.work.signal;
  }

  /** Shows a reply after `earlier` as it comes, and gives the conversation as it stood when the stream ended. */
  async function follow(response: Response, earlier: ChatMessage[], signal: AbortSignal): Promise<ChatMessage[]> {
    let shown = earlier;
    for await (const reply of readReplyStream(response, signal)) {
      shown = [...earlier, reply];
      setMessages(shown);
    }
    return shown;
  }

  function showDeleted(): undefined {
    flags.hasBegun = false;
    setMessages([]);
    setPhase(DELETED);
    update(id, null);
  }

  function stop(): void {
    flags.wantsStop = true;
    callApi("POST", `/api/chat/${id}/stop`).catch((error: ApiError) => error.status !== 404 && report(error));
  }

  /** Shows what the server has, and follows a reply that is under way there. */
  async function sync(known?: ChatMessage[]): Promise<void> {
    const signal = takeOver();
    const load = (): Promise<ChatMessage[] | undefined> =>
      callApi<Conversation>("GET", path).then(
        (loaded) => loaded.messages,
        (error: ApiError) => (error.code === "not_found" && !signal.aborted ? showDeleted() : undefined),
      );
    let now = known ?? (await load());
    while (now && flags.hasBegun && !signal.aborted) {
      setMessages(now);
      if (!isStreaming(now)) return;
      const earlier = now.slice(0, -1);
      const followed = await fetchOrThrow(`/api/chat/${id}/stream`, { signal })
        .then((response) => follow(response, earlier, signal))
        .catch(() => earlier);
      // With no stream to join, the reply has lost its server, or we have lost ours.
      if (followed === earlier || isStreaming(followed)) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      now = signal.aborted ? undefined : ((await load()) ?? now);
    }
  }

  /** Asks for a reply to the last of `upTo`. */
  async function ask(upTo: ChatMessage[], { isBranch, append = false, trigger, edit }: Asking): Promise<void> {
    const signal = takeOver();
    flags.wantsStop = false;
    flags.append = append;
    setMessages(upTo);
    setPhase("waiting");
    void preloadMarkdown();
    try {
      // Another window may have switched workspace.
      const place = { workspaceId: flags.hasBegun ? undefined : workspaceId, append };
      const body = JSON.stringify({ id, model, trigger, ...place, ...describeTurn(upTo) });
      // Not aborted on leaving: the message must still arrive.
      const response = await fetchOrThrow("/api/chat", {
        method: "POST",
        body,
        headers: { "content-type": "application/json" },
      });
      // A Stop that got there before the message found nothing to end.
      if (flags.wantsStop) stop();
      later.markAccepted();
      if (!flags.hasBegun && flags.isOpen) history.replaceState(null, "", `/c/${id}`);
      flags.hasBegun = true;
      refresh();
      const ended = await follow(response, upTo, signal);
      if (signal.aborted) return;
      if (ended === upTo || isStreaming(ended)) return setPhase("disconnected");
      setPhase("idle");
      if (isBranch || ended.at(-1)?.metadata?.follows !== upTo.at(-2)?.id) void sync();
      // The first words stay as the title if this fails.
      if (ended.length === 2 && ended[1]?.metadata?.status === "complete")
        callApi<{ title: string }>("POST", `${path}/title`).then(
          (named) => update(id, named),
          () => {},
        );
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof ApiError && error.status >= 400 && error.status < 500)) return setPhase("disconnected");
      setPhase(error);
      // An edit goes back to its editor, unless that may be gone with the chat.
      const reopened = error.status === 404 ? undefined : edit;
      later.markRefused(!reopened);
      if (reopened) {
        setEditing(reopened);
        setMessages(messages);
      } else if (flags.hasBegun) void sync();
      else setMessages([]);
    }
  }

  function submit(earlier: ChatMessage[], message: Outgoing, edit?: Asking["edit"]): void {
    draft.markSending(message, !edit);
    const parts = [...message.files, ...(message.text ? [{ type: "text", text: message.text } as const] : [])];
    void ask([...earlier, { id: createId(), role: "user", parts }], { isBranch: Boolean(edit), append: !edit, edit });
  }

  const indexOf = (messageId: string): number => messages.findIndex((message) => message.id === messageId);
  const busy = phase === "waiting" || (phase !== "disconnected" && isStreaming(messages));
  const actions = useStable({
    catchUp: () => void (flags.hasBegun && phase === "idle" && !busy && !document.hidden && sync()),
    send: (message: Outgoing) => submit(messages, message),
    openEditor(messageId: string | undefined) {
      const message = messages.find((shown) => shown.id === messageId);
      setEditing(message && { id: message.id, text: textOf(message.parts) });
    },
    edit: (messageId: string, text: string) =>
      submit(
        messages.slice(0, indexOf(messageId)),
        { text, files: filesOf(messages[indexOf(messageId)]?.parts ?? []) },
        { id: messageId, text },
      ),
    regenerate: (replyId: string) =>
      void ask(messages.slice(0, indexOf(replyId)), { isBranch: true, trigger: "regenerate-message" }),
    retry() {
      const upTo = messages.slice(0, messages.findLastIndex(({ role }) => role === "user") + 1);
      void ask(upTo, { isBranch: true, append: flags.append });
    },
    stop,
    showVersion(branch: string) {
      setPhase("idle");
      callApi("PATCH", path, { branch }).then(() => sync(), report);
    },
    rate(messageId: string, rating: Rating | null) {
      const mark = (message: ChatMessage): ChatMessage =>
        message.id === messageId
          ? { ...message, metadata: { ...message.metadata, rating: rating ?? undefined } }
          : message;
      callApi("PUT", `${path}/rating`, { messageId, rating }).then(() => setMessages((all) => all.map(mark)), report);
    },
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: runs once, as each conversation has its own instance.
  useEffect(() => {
    flags.isOpen = true;
    if (isStreaming(stored)) void sync(stored);
    // Another tab may have added to it.
    document.addEventListener("visibilitychange", actions.catchUp);
    return () => {
      flags.isOpen = false;
      document.removeEventListener("visibilitychange", actions.catchUp);
      // Frees the connection. The reply goes on being written.
      flags.work.abort();
    };
  }, []);

  return {
    messages,
    draft,
    busy,
    editing,
    refusal: phase instanceof ApiError ? phase : undefined,
    disconnected: phase === "disconnected",
    actions,
  };
}
