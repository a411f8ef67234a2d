"use client";

import { useTranslations } from "next-intl";
import type { ReactElement, Ref } from "react";
import type { InboxChat } from "@/lib/assistant/inbox/schema";
import { TranscriptMessage } from "./transcript-message";
import { useVisitorName } from "./use-visitor-name";

/** A reversed column opens at its end, and stays there as messages come, unless the reader has scrolled up. */
export function Transcript({ chat, ref }: { chat: InboxChat; ref: Ref<HTMLDivElement> }): ReactElement {
  const t = useTranslations("inbox.transcript");
  const nameVisitor = useVisitorName();
  return (
    <div
      ref={ref}
      role="log"
      aria-label={t("label")}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll a long chat.
      tabIndex={0}
      className="relative flex min-h-0 flex-1 flex-col-reverse overflow-y-auto -outline-offset-2"
    >
      <div className="mx-auto mb-auto grid w-full max-w-3xl grid-cols-1 gap-4 p-4 text-sm">
        {chat.messages.map((message) => (
          <TranscriptMessage key={message.id} message={message} visitorName={nameVisitor(chat.visitor)} />
        ))}
      </div>
    </div>
  );
}
