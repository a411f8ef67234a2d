"use client";

import { useTranslations } from "next-intl";
import { memo, type ReactElement, useState } from "react";
import { SentFiles } from "@/components/assistant/chat/attachment-chips";
import { ReplyCopy } from "@/components/assistant/chat/reply-copy";
import { ReplyParts } from "@/components/assistant/chat/reply-parts";
import { UserBubble } from "@/components/assistant/chat/user-bubble";
import { callApi } from "@/components/core/api/call-api";
import { toQuery } from "@/components/core/api/to-query";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { type ChatMessage, filesOf, replyPartsOf, textOf } from "@/lib/assistant/chat/schema";
import type { SharedChat } from "@/lib/assistant/sharing/schema";

const SharedMessage = memo(function SharedMessage({ role, parts }: ChatMessage): ReactElement {
  const t = useTranslations();
  if (role === "user")
    return (
      <div className="grid grid-cols-1 justify-items-end gap-1">
        <SentFiles files={filesOf(parts)} />
        <UserBubble label={t("sharing.page.question")} text={textOf(parts)} />
      </div>
    );
  return (
    <article aria-label={t("chat.reply.label")} className="grid grid-cols-1 gap-2">
      <ReplyParts parts={replyPartsOf(parts)} streaming={false} />
      {parts.length === 0 && <p className="text-sm text-ink-soft">{t("sharing.page.noReply")}</p>}
      <div className="-ms-2 flex empty:hidden">
        <ReplyCopy parts={parts} />
      </div>
    </article>
  );
});

/** A shared chat is read from its start, a page at a time. */
export function SharedMessages({ first }: { first: SharedChat }): ReactElement {
  const t = useTranslations("sharing.page");
  const [{ id, messages, remaining }, setChat] = useState(first);
  const action = useAction();
  async function showMore(): Promise<void> {
    const page = await callApi<SharedChat>("GET", `/api/shared-chats/${id}?${toQuery({ after: messages.at(-1)?.id })}`);
    setChat({ ...page, messages: [...messages, ...page.messages] });
  }
  return (
    <div className="grid grid-cols-1 gap-5">
      {messages.map((message) => (
        <SharedMessage key={message.id} {...message} />
      ))}
      <Notice>{action.error?.message}</Notice>
      {remaining > 0 ? (
        // The browser must not scroll to keep this button in view, or the reader would be carried past the new messages.
        <Button
          className="mx-auto [overflow-anchor:none]"
          pending={action.pending}
          onClick={() => action.run(showMore)}
        >
          {t("showMore", { count: remaining })}
        </Button>
      ) : (
        <p className="border-t pt-5 text-center text-[13px] text-ink-soft">{t("end")}</p>
      )}
    </div>
  );
}
