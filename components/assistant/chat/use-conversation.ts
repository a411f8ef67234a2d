"use client";

import { useEffect, useRef, useState } from "react";
import { toast } from "sonner";
import { ApiError, callApi, fetchOrThrow } from "@/components/core/api/call-api";
import { preloadMarkdown } from "@/components/core/markdown/lazy-markdown";
import { useSite } from "@/components/core/site/site-context";
import { type ChatMessage, filesOf, type Rating, textOf } from "@/lib/assistant/chat/schema";
import { useConversations } from "./conversations-context";
import { createId } from "./create-id";
import { findParentId, type Loaded, loadMessages, prependPage } from "./load-messages";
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
  /** After a reply that was cut short. What stands in the composer stays there. */
  askForRest(): void;
  /** Makes the last request again, which joins its reply if it has one. */
  retry(): void;
  stop(): void;
  showVersion(messageId: string): void;
  showEarlier(): void;
  /** Brings a message onto the page, from further back or from another branch. */
  reveal(messageId: string): void;
  rate(replyId: string, rating: Rating | null): void;
};

export type ConversationState = Loaded & {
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

type Answerer = { model: string | undefined; assistantId: string | undefined };

const POLL_MS = 2000;
const CONTINUE = "Continue from where you stopped.";
const DELETED = new ApiError(404, { error: "This chat was deleted. What you send starts a new one." });

const isStreaming = (message: ChatMessage | undefined): boolean => message?.metadata?.status === "streaming";
const report = (error: Error): unknown => toast.error(error.message);

/** One conversation's messages, and the ways to change them. `stored` is absent for one that has not begun. */
export function useConversation(id: string, stored: Loaded | undefined, answerer: Answerer): ConversationState {
  const path = `/api/conversations/${id}`;
  const { refresh, update } = useConversations();
  const { workspaceId } = useSite().member;
  const draft = useDraft(id, stored !== undefined);
  const [loaded, setLoaded] = useState<Loaded>(stored ?? { messages: [] });
  const { messages, earlier } = loaded;
  const [phase, setPhase] = useState<Phase>("idle");
  const [editing, setEditing] = useState<ConversationState["editing"]>();
  const flags = useRef({
    hasBegun: stored !== undefined,
    isOpen: true,
    wantsStop: false,
    append: false,
    firstId: messages[0]?.id,
    work: new AbortController(),
  }).current;
  flags.firstId = messages[0]?.id;
  const later = useStable({ markAccepted: draft.markAccepted, markRefused: draft.markRefused });

  /** One thing at a time is asked of the server, so that an answer to an older question is never shown. */
  function takeOver(): AbortSignal {
    flags.work.abort();
    flags.work = new AbortController();
    return flags.work.signal;
  }

  /** Shows a reply at the end as it comes, and gives it as it stood when the stream ended. */
  async function follow(response: Response, signal: AbortSignal): Promise<ChatMessage | undefined> {
    let last: ChatMessage | undefined;
    for await (const reply of readReplyStream(response, signal)) {
      last = reply;
      setLoaded((now) => {
        const before = now.messages.at(-1)?.role === "assistant" ? now.messages.slice(0, -1) : now.messages;
        return { ...now, messages: [...before, reply] };
      });
    }
    return last;
  }

  function showDeleted(): undefined {
    flags.hasBegun = false;
    setLoaded({ messages: [] });
    setPhase(DELETED);
    update(id, null);
  }

  function stop(): void {
    flags.wantsStop = true;
    callApi("POST", `/api/chat/${id}/stop`).catch((error: ApiError) => error.status !== 404 && report(error));
  }

  /** Shows what the server has, back to `from` or as far as is shown now, and follows a reply that is under way there. */
  async function sync({ known, from }: { known?: Loaded; from?: string } = {}): Promise<void> {
    const signal = takeOver();
    const load = (first = flags.firstId): Promise<Loaded | undefined> =>
      loadMessages(id, { from: first }).catch((error: ApiError) =>
        error.code === "not_found" && !signal.aborted ? showDeleted() : undefined,
      );
    let now = known ?? (await load(from));
    while (now && flags.hasBegun && !signal.aborted) {
      setLoaded(now);
      if (!isStreaming(now.messages.at(-1))) return;
      const reply = await fetchOrThrow(`/api/chat/${id}/stream`, { signal })
        .then((response) => follow(response, signal))
        .catch(() => undefined);
      // With no stream to join, the reply has lost its server, or we have lost ours.
      if (!reply || isStreaming(reply)) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      now = signal.aborted ? undefined : ((await load()) ?? now);
    }
  }

  function showBranch(branch: string, from: string | undefined): void {
    setPhase("idle");
    callApi("PATCH", path, { branch }).then(() => sync({ from }), report);
  }

  /** Asks for a reply to the last of `upTo`. */
  async function ask(upTo: ChatMessage[], { isBranch, append = false, trigger, edit }: Asking): Promise<void> {
    const signal = takeOver();
    flags.wantsStop = false;
    flags.append = append;
    const asked = { messages: upTo, earlier };
    const parentId = findParentId(asked);
    setLoaded(asked);
    setPhase("waiting");
    void preloadMarkdown();
    try {
      // Another window may have switched workspace.
      const place = { workspaceId: flags.hasBegun ? undefined : workspaceId, append };
      const body = JSON.stringify({ id, ...answerer, trigger, ...place, message: upTo.at(-1), parentId });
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
      const reply = await follow(response, signal);
      if (signal.aborted) return;
      if (!reply || isStreaming(reply)) return setPhase("disconnected");
      setPhase("idle");
      if (isBranch || reply.metadata?.follows !== (upTo.at(-2)?.id ?? earlier?.lastId)) void sync();
      // The first words stay as the title if this fails.
      if (parentId === null && reply.metadata?.status === "complete")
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
        setLoaded(loaded);
      } else if (flags.hasBegun) void sync();
      else setLoaded({ messages: [] });
    }
  }

  function submit(before: ChatMessage[], message: Outgoing, edit?: Asking["edit"]): void {
    draft.markSending(message, !edit);
    const parts = [...message.files, ...(message.text ? [{ type: "text", text: message.text } as const] : [])];
    void ask([...before, { id: createId(), role: "user", parts }], { isBranch: Boolean(edit), append: !edit, edit });
  }

  const indexOf = (messageId: string): number => messages.findIndex((message) => message.id === messageId);
  const busy = phase === "waiting" || (phase !== "disconnected" && isStreaming(messages.at(-1)));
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
    askForRest() {
      const parts = [{ type: "text", text: CONTINUE } as const];
      void ask([...messages, { id: createId(), role: "user", parts }], { isBranch: false, append: true });
    },
    retry() {
      const upTo = messages.slice(0, messages.findLastIndex(({ role }) => role === "user") + 1);
      void ask(upTo, { isBranch: true, append: flags.append });
    },
    stop,
    showVersion: (versionId: string) =>
      showBranch(versionId, messages[0]?.metadata?.versions?.includes(versionId) ? versionId : undefined),
    showEarlier() {
      loadMessages(id, { until: earlier?.lastId }).then((page) => setLoaded((now) => prependPage(page, now)), report);
    },
    reveal(messageId: string) {
      loadMessages(id, { from: messageId }).then((page) => {
        if (!page.messages.some((message) => message.id === messageId)) return showBranch(messageId, messageId);
        setPhase("idle");
        void sync({ known: page });
      }, report);
    },
    rate(messageId: string, rating: Rating | null) {
      const mark = (message: ChatMessage): ChatMessage =>
        message.id === messageId
          ? { ...message, metadata: { ...message.metadata, rating: rating ?? undefined } }
          : message;
      callApi("PUT", `${path}/rating`, { messageId, rating }).then(
        () => setLoaded((now) => ({ ...now, messages: now.messages.map(mark) })),
        report,
      );
    },
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: runs once, as each conversation has its own instance.
  useEffect(() => {
    flags.isOpen = true;
    if (isStreaming(messages.at(-1))) void sync({ known: stored });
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
    ...loaded,
    draft,
    busy,
    editing,
    refusal: phase instanceof ApiError ? phase : undefined,
    disconnected: phase === "disconnected",
    actions,
  };
}
