"use client";

import { CheckCheckIcon, MessagesSquareIcon, SearchIcon } from "lucide-react";
import { type ReactElement, useRef } from "react";
import { LoadError } from "@/components/core/api/load-error";
import { Button } from "@/components/ui/button";
import { EmptyState, Skeleton } from "@/components/ui/feedback";
import { ChatRow } from "./chat-row";
import type { Inbox } from "./use-inbox";

const EMPTY = {
  open: {
    icon: CheckCheckIcon,
    title: "Nobody is waiting",
    children: "A chat appears here when a visitor asks for a person or leaves a message.",
  },
  "handed-off": {
    icon: MessagesSquareIcon,
    title: "No hand-offs yet",
    children: "Every chat in which a visitor asked for a person is listed here.",
  },
  all: {
    icon: MessagesSquareIcon,
    title: "No chats yet",
    children: "What visitors ask the assistant on the website is listed here.",
  },
  search: { icon: SearchIcon, title: "No chats match", children: "Try other words, or look in all chats." },
};

export function ChatList({ inbox, openId }: { inbox: Inbox; openId: string | null }): ReactElement {
  const { data, error, reload, filter, showNewer, showOlder } = inbox;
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
        <EmptyState {...EMPTY[filter.text.trim() ? "search" : filter.view]} />
      )}
      <ul aria-label="Chats" className="grid grid-cols-1 gap-0.5 empty:hidden">
        {data?.conversations.map((chat) => (
          <ChatRow key={chat.id} chat={chat} isOpen={chat.id === openId} />
        ))}
      </ul>
      {(showNewer || showOlder) && (
        <nav aria-label="Pages of chats" className="flex justify-between gap-2 p-2.5">
          <Button size="small" disabled={!showNewer} onClick={() => turn(showNewer)}>
            Newer
          </Button>
          <Button size="small" disabled={!showOlder} onClick={() => turn(showOlder)}>
            Older
          </Button>
        </nav>
      )}
    </div>
  );
}
