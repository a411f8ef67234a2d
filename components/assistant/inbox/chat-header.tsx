"use client";

import { ArrowLeftIcon, CheckIcon, Trash2Icon } from "lucide-react";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Button, IconButton } from "@/components/ui/button";
import { MenuItem, MoreMenu } from "@/components/ui/menu";
import type { InboxChat } from "@/lib/assistant/inbox/schema";
import { nameVisitor } from "./describe";

type HeaderProps = { chat: InboxChat; onChanged(): Promise<unknown>; onClose(): void };

export function ChatHeader({ chat, onChanged, onClose }: HeaderProps): ReactElement {
  const action = useAction({ toastErrors: true });
  const [isDeleting, setDeleting] = useState(false);
  const heading = useRef<HTMLHeadingElement>(null);
  // The keyboard goes on from the chat that was opened, and not through the rest of the list.
  useEffect(() => heading.current?.focus(), []);
  const path = `/api/inbox/${chat.id}`;
  const isWithStaff = chat.handler === "staff";

  function giveTo(handler: "staff" | "assistant"): void {
    if (!action.pending) void action.run(() => callApi("PATCH", path, { handler }).then(onChanged));
  }
  async function remove(): Promise<void> {
    await callApi("DELETE", path);
    onClose();
    await onChanged();
  }
  return (
    <header className="flex items-center gap-2 px-4 pt-1 md:pt-4">
      <IconButton label="Back to the inbox" className="-ml-1.5 lg:hidden" onClick={onClose}>
        <ArrowLeftIcon />
      </IconButton>
      <h2 ref={heading} tabIndex={-1} className="flex-1 truncate font-semibold outline-none">
        <bdi>{nameVisitor(chat.visitor)}</bdi>
      </h2>
      <Button size="small" aria-busy={action.pending} onClick={() => giveTo(isWithStaff ? "assistant" : "staff")}>
        {isWithStaff ? "Hand back" : "Take over"}
      </Button>
      <MoreMenu label="More for this chat">
        {!isWithStaff && chat.waitingSince && (
          <MenuItem onSelect={() => giveTo("assistant")}>
            <CheckIcon />
            Close without a reply
          </MenuItem>
        )}
        <MenuItem danger onSelect={() => setDeleting(true)}>
          <Trash2Icon />
          Delete chat
        </MenuItem>
      </MoreMenu>
      {isDeleting && (
        <ConfirmDialog
          title="Delete this chat?"
          description="It is deleted for good, for the visitor too. Their lead and their other chats stay."
          verb="Delete"
          onConfirm={remove}
          onClose={() => setDeleting(false)}
        />
      )}
    </header>
  );
}
