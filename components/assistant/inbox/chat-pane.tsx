"use client";

import { MessageSquareOffIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useRef } from "react";
import { LoadError } from "@/components/core/api/load-error";
import { Button } from "@/components/ui/button";
import { EmptyState, Skeleton } from "@/components/ui/feedback";
import type { InboxChat } from "@/lib/assistant/inbox/schema";
import { ChatHeader } from "./chat-header";
import { ReplyBox } from "./reply-box";
import { Transcript } from "./transcript";
import { useLive } from "./use-live";
import { VisitorFacts } from "./visitor-facts";

const PAUSE_MS = 1500;

type PaneProps = { id: string; onChanged(): unknown; onClose(): void };

export function ChatPane({ id, onChanged, onClose }: PaneProps): ReactElement {
  const t = useTranslations("inbox.chat");
  const { data: chat, error, reload } = useLive<InboxChat>(`/api/inbox/${encodeURIComponent(id)}`, PAUSE_MS);
  const refresh = (): Promise<unknown> => Promise.all([reload(), onChanged()]);
  const transcript = useRef<HTMLDivElement>(null);
  function showSent(): Promise<unknown> {
    // Its column is reversed, so this is its end.
    transcript.current?.scrollTo({ top: 0 });
    return refresh();
  }
  const failure = error && (
    <div className="p-4">
      <LoadError onRetry={reload}>{error.message}</LoadError>
    </div>
  );

  // An address that was cut short holds no id at all, which is a 400.
  if (error?.status === 404 || error?.status === 400) {
    const back = <Button onClick={onClose}>{t("back")}</Button>;
    return (
      <EmptyState icon={MessageSquareOffIcon} title={t("missing")} action={back} fills>
        {t("missingHint")}
      </EmptyState>
    );
  }
  if (!chat) return failure || <Skeleton className="m-4 h-40 rounded-xl" />;
  return (
    <section aria-label={t("label")} className="flex h-full flex-col">
      <ChatHeader chat={chat} onChanged={refresh} onClose={onClose} />
      <VisitorFacts chat={chat} />
      <Transcript ref={transcript} chat={chat} />
      {failure}
      <ReplyBox chat={chat} onSent={showSent} />
    </section>
  );
}
