"use client";

import { ArrowUpIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useId, useRef } from "react";
import { createId } from "@/components/assistant/chat/create-id";
import { GrowingTextarea } from "@/components/assistant/chat/growing-textarea";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { useKeptState } from "@/components/core/api/use-kept-state";
import { useShortcut } from "@/components/core/site/shortcuts";
import { useSite } from "@/components/core/site/site-context";
import { IconButton } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Notice } from "@/components/ui/feedback";
import type { InboxChat, StaffMessage } from "@/lib/assistant/inbox/schema";

/** The draft stays until the server has it. Its id changes only with its text, so sending it twice adds it once. */
export function ReplyBox({ chat, onSent }: { chat: InboxChat; onSent(): Promise<unknown> }): ReactElement {
  const t = useTranslations("inbox.reply");
  const [draft, keepDraft] = useKeptState<StaffMessage>(`${useSite().member.id}:inbox:${chat.id}`);
  const action = useAction();
  const box = useRef<HTMLTextAreaElement>(null);
  const hintId = useId();
  useShortcut("focus", () => box.current?.focus());
  const text = draft?.text ?? "";
  const canSend = /\S/.test(text) && !action.pending;

  async function send(): Promise<void> {
    if (!canSend) return;
    box.current?.focus();
    if (!(await action.run(() => callApi("POST", `/api/inbox/${chat.id}/messages`, draft)))) return;
    keepDraft(undefined);
    await onSent();
  }
  return (
    <div className="mx-auto grid w-full max-w-3xl grid-cols-1 gap-2 px-4 pb-3">
      <Notice>{action.error && (action.fieldError("text") ?? action.error.message)}</Notice>
      <div className="flex items-end gap-2 rounded-3xl border bg-surface p-2 ps-4 shadow-xs focus-within:border-accent-text/60">
        <GrowingTextarea
          ref={box}
          aria-label={t("label")}
          aria-describedby={hintId}
          className="min-h-9 flex-1 sm:text-sm"
          placeholder={chat.handler === "staff" ? t("write") : t("writeAndTakeOver")}
          readOnly={action.pending}
          value={text}
          onChange={({ target }) => keepDraft(target.value ? { id: createId(), text: target.value } : undefined)}
          onEnter={send}
        />
        <IconButton
          label={t("send")}
          variant="primary"
          className="size-9 rounded-full"
          disabled={!canSend}
          onClick={send}
        >
          <ArrowUpIcon />
        </IconButton>
      </div>
      <p id={hintId} className="flex items-baseline gap-2 px-4 text-xs text-ink-soft">
        <span className={cn("size-2 shrink-0 rounded-full", chat.reach === "live" ? "bg-success" : "bg-ink-soft/40")} />
        {t(`reach.${chat.reach}`)}
      </p>
    </div>
  );
}
