"use client";

import { useEffect, useState } from "react";
import { readDraft, writeDraft } from "@/components/core/api/drafts";
import { useSite } from "@/components/core/site/site-context";
import type { FilePart } from "@/lib/assistant/attachments/schema";
import { type Attachments, useAttachments } from "./use-attachments";

export type Outgoing = { text: string; files: FilePart[] };

export type Draft = {
  text: string;
  setText(text: string): void;
  attachments: Attachments;
  /** On its way to the server. It stays in the saved draft until the server has it. */
  unsent: Outgoing | undefined;
  /** Empties the composer, unless the message is an edit that never stood in it. */
  markSending(message: Outgoing, fromComposer: boolean): void;
  markAccepted(): void;
  markRefused(backToComposer: boolean): void;
};

const joinTexts = (...texts: (string | undefined)[]): string => texts.filter(Boolean).join("\n\n");

/** What is being written, kept across a reload and a failed send. A new chat's draft is kept under one shared name. */
export function useDraft(conversationId: string, hasBegun: boolean): Draft {
  const { member } = useSite();
  const [text, setText] = useState("");
  const attachments = useAttachments();
  const [unsent, setUnsent] = useState<Outgoing>();
  const [name, setName] = useState(hasBegun ? conversationId : "new");
  const [isRestored, setRestored] = useState(false);
  const key = `${member.id}:${name}`;
  const uploaded = attachments.items.flatMap(({ upload }) => upload?.part ?? []);
  const all: Outgoing = { text: joinTexts(unsent?.text, text), files: [...(unsent?.files ?? []), ...uploaded] };
  const saved = all.text || all.files.length > 0 ? JSON.stringify(all) : "";

  function restore(message: Partial<Outgoing>): void {
    setText(message.text ?? "");
    attachments.reset(message.files);
  }
  // biome-ignore lint/correctness/useExhaustiveDependencies: only the first render restores.
  useEffect(() => {
    restore(JSON.parse(readDraft(key) || "{}"));
    setRestored(true);
  }, []);
  useEffect(() => {
    if (isRestored) writeDraft(key, saved);
  }, [isRestored, key, saved]);

  return {
    text,
    setText,
    attachments,
    unsent,
    markSending(message, fromComposer) {
      setUnsent(message);
      if (fromComposer) restore({});
    },
    markAccepted() {
      // At once, since this chat may have been left, and will not render again.
      writeDraft(key, "");
      setUnsent(undefined);
      setName(conversationId);
    },
    markRefused(backToComposer) {
      setUnsent(undefined);
      if (backToComposer) restore(all);
    },
  };
}
