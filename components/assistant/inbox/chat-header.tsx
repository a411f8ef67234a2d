"use client";

import { ArrowLeftIcon, CheckIcon, Trash2Icon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Button, IconButton } from "@/components/ui/button";
import { MenuItem, MoreMenu } from "@/components/ui/menu";
import type { InboxChat } from "@/lib/assistant/inbox/schema";
import { useVisitorName } from "./use-visitor-name";

type HeaderProps = { chat: InboxChat; onChanged(): Promise<unknown>; onClose(): void };

export function ChatHeader({ chat, onChanged, onClose }: HeaderProps): ReactElement {
  const t = useTranslations("inbox.chat");
  const common = useTranslations("common");
  const nameVisitor = useVisitorName();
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
      <IconButton label={t("back")} className="-ms-1.5 lg:hidden" onClick={onClose}>
        <ArrowLeftIcon className="rtl:-scale-x-100" />
      </IconButton>
      <h2 ref={heading} tabIndex={-1} className="flex min-w-0 flex-1 font-semibold outline-none">
        <bdi className="truncate">{nameVisitor(chat.visitor)}</bdi>
      </h2>
      <Button size="small" aria-busy={action.pending} onClick={() => giveTo(isWithStaff ? "assistant" : "staff")}>
        {isWithStaff ? t("handBack") : t("takeOver")}
      </Button>
      <MoreMenu label={t("more")}>
        {!isWithStaff && chat.waitingSince && (
          <MenuItem onSelect={() => giveTo("assistant")}>
            <CheckIcon />
            {t("close")}
          </MenuItem>
        )}
        <MenuItem danger onSelect={() => setDeleting(true)}>
          <Trash2Icon />
          {t("delete")}
        </MenuItem>
      </MoreMenu>
      {isDeleting && (
        <ConfirmDialog
          title={t("deleteTitle")}
          description={t("deleteWarning")}
          verb={common("delete")}
          onConfirm={remove}
          onClose={() => setDeleting(false)}
        />
      )}
    </header>
  );
}
