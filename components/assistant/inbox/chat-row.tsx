"use client";

import Link from "next/link";
import type { ReactElement } from "react";
import { cn } from "@/components/ui/cn";
import type { InboxEntry } from "@/lib/assistant/inbox/schema";
import { ChatStatus } from "./chat-status";
import { useHasClients } from "./client-select";
import { chatHref } from "./describe";
import { Moment } from "./moment";
import { useVisitorName } from "./use-visitor-name";
import { VisitorAvatar } from "./visitor-avatar";

/** The commonest marks of Markdown, which a row does not draw. */
const dropMarks = (text: string): string => text.replace(/\*\*|`|^#+ /g, "");

export function ChatRow({ chat, isOpen }: { chat: InboxEntry; isOpen: boolean }): ReactElement {
  const nameVisitor = useVisitorName();
  const hasClients = useHasClients();
  const href = chatHref(chat.id);
  return (
    <li>
      <Link
        href={href}
        prefetch={false}
        aria-current={isOpen || undefined}
        className={cn("flex gap-3 rounded-xl p-2.5 -outline-offset-2 hover:bg-muted", isOpen && "bg-muted")}
        // The server has nothing to add to the page, so only the address changes.
        onNavigate={(event) => {
          event.preventDefault();
          if (!isOpen) history.pushState(null, "", href);
        }}
      >
        <VisitorAvatar {...chat.visitor} />
        <span className="grid min-w-0 flex-1 grid-cols-1 gap-0.5 text-[13px] text-ink-soft">
          <span className="flex items-baseline justify-between gap-2">
            <bdi className={cn("truncate text-sm text-ink", chat.waitingSince ? "font-semibold" : "font-medium")}>
              {nameVisitor(chat.visitor)}
            </bdi>
            <Moment value={chat.updatedAt} />
          </span>
          <span dir="auto" className="truncate">
            {dropMarks(chat.excerpt) || chat.title}
          </span>
          <span className="mt-0.5 flex items-center gap-2 text-xs empty:hidden">
            <ChatStatus chat={chat} />
            {hasClients && (
              <span className="min-w-0 flex-1 basis-12 truncate">
                <bdi>{chat.workspaceName}</bdi>
              </span>
            )}
          </span>
        </span>
      </Link>
    </li>
  );
}
