"use client";

import { useTranslations } from "next-intl";
import { useEffect, useRef, useState } from "react";
import { ApiError } from "@/components/core/api/call-api";
import { useSite } from "@/components/core/site/site-context";
import { type ChatMessage, earnsTitle, filesOf, textOf } from "@/lib/assistant/chat/schema";
import { isAwaitingApproval, isToolPart } from "@/lib/assistant/tools/schema";
import { browseMessages } from "./browse-messages";
import type { ConversationState } from "./conversation-state";
import { useConversations } from "./conversations-context";
import { createId } from "./create-id";
import { findParentId, type Loaded } from "./load-messages";
import { type Outgoing, useDraft } from "./use-draft";
import { isStreaming, useMessages } from "./use-messages";
import { useRequests } from "./use-requests";
import { useStable } from "./use-stable";

type Asking = {
  /** The message or its reply has other versions. */
  isBranch: boolean;
  /** A new message goes after whatever another window has added. */
  append?: boolean;
  trigger?: string;
  /** What to open again if the server refuses. */
  edit?: ConversationState["editing"];
};

/** `append` and `answerAgain` are the last request's, for a retry. */
type Flags = { hasBegun: boolean; isOpen: boolean; append: boolean; answerAgain?(): void };

type Answerer = { model: string | undefined; assistantId: string | undefined };

/** One conversation's messages, and the ways to change them. `stored` is absent for one that has not begun. */
export function useConversation(id: string, stored: Loaded | undefined, answerer: Answerer): ConversationState {
  const t = useTranslations("chat.screen");
  const { refresh, update, awaitTitle } = useConversations();
  const { workspaceId } = useSite().member;
  const draft = useDraft(id, stored !== undefined);
  const [editing, setEditing] = useState<ConversationState["editing"]>();
  const flags = useRef<Flags>({ hasBegun: stored !== undefined, isOpen: true, append: false }).current;
  const { phase, setPhase, request, stop } = useRequests(id);
  const shown = useMessages(id, stored, () => {
    flags.hasBegun = false;
    setPhase(new ApiError(404, { error: t("deleted") }));
    update(id, null);
  });
  const { loaded, setLoaded, sync } = shown;
  const { messages, earlier } = loaded;
  const later = useStable({ markAccepted: draft.markAccepted, markRefused: draft.markRefused });

  /** Asks for a reply to the last of `upTo`. */
  function ask(upTo: ChatMessage[], { isBranch, append = false, trigger, edit }: Asking): void {
    flags.append = append;
    flags.answerAgain = undefined;
    const asked = { messages: upTo, earlier };
    const parentId = findParentId(asked);
    // With the first message, and again for as long as every reply has failed.
    const generateTitle = !earlier && !upTo.some(({ role, metadata }) => role === "assistant" && earnsTitle(metadata));
    setLoaded(asked);
    // Another window may have switched workspace.
    const place = { workspaceId: flags.hasBegun ? undefined : workspaceId, append };
    void request(shown, {
      path: "/api/chat",
      body: { id, ...answerer, trigger, ...place, message: upTo.at(-1), parentId, generateTitle },
      onAccepted() {
        later.markAccepted();
        if (!flags.hasBegun && flags.isOpen) history.replaceState(null, "", `/c/${id}`);
        flags.hasBegun = true;
        refresh();
      },
      onEnded({ metadata }) {
        const previous = upTo.at(-2);
        // Another window may have answered the requests that this message has passed over.
        const wasWaiting = previous?.parts.filter(isToolPart).some(isAwaitingApproval);
        if (isBranch || wasWaiting || metadata?.follows !== (previous?.id ?? earlier?.lastId)) void sync();
        if (generateTitle && earnsTitle(metadata)) awaitTitle(id);
      },
      onLeft: () => generateTitle && awaitTitle(id),
      onRefused({ status }) {
        // An edit goes back to its editor, unless that may be gone with the chat.
        const reopened = status === 404 ? undefined : edit;
        later.markRefused(!reopened);
        if (reopened) {
          setEditing(reopened);
          setLoaded(loaded);
        } else if (flags.hasBegun) void sync();
        else setLoaded({ messages: [] });
      },
    });
  }

  function answer(approvalId: string, approved: boolean): Promise<void> {
    // A retry starts from these same messages, since it is sent the same rest of the reply.
    flags.answerAgain = () => answer(approvalId, approved);
    return request(shown, {
      path: `/api/chat/${id}/approvals`,
      body: { approvalId, approved },
      begun: messages.at(-1),
      // Either way, another window may have answered before this one.
      onEnded: () => sync(),
      onRefused: () => sync(),
    });
  }

  function submit(before: ChatMessage[], message: Outgoing, edit?: Asking["edit"]): void {
    draft.markSending(message, !edit);
    const parts = [...message.files, ...(message.text ? [{ type: "text", text: message.text } as const] : [])];
    ask([...before, { id: createId(), role: "user", parts }], { isBranch: Boolean(edit), append: !edit, edit });
  }

  const indexOf = (messageId: string): number => messages.findIndex((message) => message.id === messageId);
  const busy = phase === "waiting" || (phase !== "disconnected" && isStreaming(messages.at(-1)));
  const actions = useStable({
    ...browseMessages(id, shown, () => setPhase("idle")),
    catchUp: () => void (flags.hasBegun && phase === "idle" && !busy && !document.hidden && sync()),
    send: (message: Outgoing) => submit(messages, message),
    openEditor(messageId: string | undefined) {
      const message = messages.find(({ id }) => id === messageId);
      setEditing(message && { id: message.id, text: textOf(message.parts) });
    },
    edit: (messageId: string, text: string) =>
      submit(
        messages.slice(0, indexOf(messageId)),
        { text, files: filesOf(messages[indexOf(messageId)]?.parts ?? []) },
        { id: messageId, text },
      ),
    regenerate(replyId: string) {
      const { status, versions = [replyId] } = messages[indexOf(replyId)]?.metadata ?? {};
      // A reply that shows as broken may have been finished since, and to start afresh would run its tools again.
      const isRetry = status !== "complete" && versions.at(-1) === replyId;
      ask(messages.slice(0, indexOf(replyId)), { isBranch: true, trigger: isRetry ? undefined : "regenerate-message" });
    },
    say(text: string) {
      const parts = [{ type: "text", text } as const];
      ask([...messages, { id: createId(), role: "user", parts }], { isBranch: false, append: true });
    },
    answer,
    retry() {
      if (flags.answerAgain) return flags.answerAgain();
      const upTo = messages.slice(0, messages.findLastIndex(({ role }) => role === "user") + 1);
      ask(upTo, { isBranch: true, append: flags.append });
    },
    stop,
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: runs once, as each conversation has its own instance.
  useEffect(() => {
    flags.isOpen = true;
    // Another tab may have added to it.
    document.addEventListener("visibilitychange", actions.catchUp);
    return () => {
      flags.isOpen = false;
      document.removeEventListener("visibilitychange", actions.catchUp);
    };
  }, []);

  const refusal = phase instanceof ApiError ? phase : undefined;
  return { ...loaded, draft, busy, editing, refusal, disconnected: phase === "disconnected", actions };
}
