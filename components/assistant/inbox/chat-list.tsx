"use client";

import { CheckCheckIcon, MessagesSquareIcon, SearchIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useRef } from "react";
import { LoadError } from "@/components/core/api/load-error";
import { Button } from "@/components/ui/button";
import { EmptyState, Skeleton } from "@/components/ui/feedback";
import { ChatRow } from "./chat-row";
import type { Inbox } from "./use-inbox";

const EMPTY_ICONS = {
  open: CheckCheckIcon,
  "handed-off": MessagesSquareIcon,
  all: MessagesSquareIcon,
  search: SearchIcon,
};

export function ChatList({ inbox, openId }: { inbox: Inbox; openId: string | null }): ReactElement {
  const t = useTranslations("inbox.list");
  const { data, error, reload, filter, showNewer, showOlder } = inbox;
  const sought = filter.text.trim() ? "search" : filter.view;
  const list = useRef<HTMLDivElement>(null);
  // A page is read from its top, and the button that was pressed may not be there any more.
  function turn(show: (() => void) | undefined): void {
    show?.();
    list.current?.focus();
    list.current?.scrollTo({ top: 0 });
  }
  return (
    <div
      ref={list}
      tabIndex={-1}
      className="relative grid min-h-0 flex-1 grid-cols-1 content-start gap-2 overflow-y-auto p-1.5 -outline-offset-2"
    >
      <LoadError onRetry={reload}>{error?.message}</LoadError>
      {!data && !error && [1, 2, 3].map((row) => <Skeleton key={row} className="h-18 rounded-xl" />)}
      {data?.conversations.length === 0 && !showNewer && (
        <EmptyState icon={EMPTY_ICONS[sought]} title={t(`empty.${sought}.title`)}>
          {t(`empty.${sought}.hint`)}
        </EmptyState>
      )}
      <ul aria-label={t("label")} className="grid grid-cols-1 gap-0.5 empty:hidden">
        {data?.conversations.map((chat) => (
          <ChatRow key={chat.id} chat={chat} isOpen={chat.id === openId} />
        ))}
      </ul>
      {(showNewer || showOlder) && (
        <nav aria-label={t("pages")} className="flex justify-between gap-2 p-2.5">
          <Button size="small" disabled={!showNewer} onClick={() => turn(showNewer)}>
            {t("newer")}
          </Button>
          <Button size="small" disabled={!showOlder} onClick={() => turn(showOlder)}>
            {t("older")}
          </Button>
        </nav>
      )}
    </div>
  );
}
