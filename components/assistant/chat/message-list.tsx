"use client";

import { ArrowDownIcon, RotateCcwIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type MouseEvent, type ReactElement, useEffect, useLayoutEffect } from "react";
import { useStickToBottom } from "use-stick-to-bottom";
import { Button, IconButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import type { ConversationState } from "./conversation-state";
import { Reply } from "./reply";
import { Thinking } from "./thinking";
import { UserMessage } from "./user-message";

type ListProps = ConversationState & { sought: string | undefined };

export function MessageList(props: ListProps): ReactElement {
  const t = useTranslations("chat.messages");
  const common = useTranslations("common");
  const { messages, earlier, busy, disconnected, actions, editing, sought } = props;
  const { scrollRef, contentRef, isAtBottom, scrollToBottom, stopScroll } = useStickToBottom({
    initial: "instant",
    resize: "instant",
  });
  const soughtAt = messages.findIndex(({ id }) => id === sought);
  const last = messages.at(-1);
  const justSent = last?.role === "user" ? last.id : undefined;
  // The library scrolls a frame later, which would show the top first.
  useLayoutEffect(() => {
    scrollRef.current?.scrollTo({ top: scrollRef.current.scrollHeight });
  }, [scrollRef]);
  useEffect(() => {
    if (justSent) void scrollToBottom("instant");
  }, [justSent, scrollToBottom]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: scrolls once for each search.
  useEffect(() => {
    if (soughtAt < 0) return;
    // After the list's own first scroll, to its end.
    const timer = setTimeout(() => {
      stopScroll();
      contentRef.current?.children[soughtAt + (earlier ? 1 : 0)]?.scrollIntoView({ block: "start" });
    }, 100);
    return () => clearTimeout(timer);
  }, [sought, soughtAt < 0]);

  function showEarlier(): void {
    stopScroll();
    actions.showEarlier();
  }
  // Or the list would keep to its end, and push the line that was opened off the top.
  function stayOnOpening({ target }: MouseEvent): void {
    if (!busy && target instanceof Element && target.closest("details:not([open]) > summary")) stopScroll();
  }
  return (
    <div className="relative min-h-0 flex-1">
      <div ref={scrollRef} className="relative h-full overflow-y-auto">
        <div
          ref={contentRef}
          role="log"
          aria-label={t("label")}
          onClickCapture={stayOnOpening}
          className="mx-auto grid max-w-3xl grid-cols-1 gap-1 px-4 pt-2 pb-6 sm:px-6"
        >
          {earlier && (
            <Button size="small" className="mx-auto mb-4 [overflow-anchor:none]" onClick={showEarlier}>
              {t("showEarlier", { count: String(earlier.count) })}
            </Button>
          )}
          {messages.map((message) =>
            message.role === "user" ? (
              <UserMessage
                key={message.id}
                message={message}
                actions={actions}
                locked={busy}
                editedText={editing?.id === message.id ? editing.text : undefined}
              />
            ) : (
              <Reply key={message.id} message={message} actions={actions} locked={busy} isLast={message === last} />
            ),
          )}
          {busy && justSent && <Thinking />}
          <Notice
            action={
              <Button size="small" onClick={actions.retry}>
                <RotateCcwIcon />
                {common("retry")}
              </Button>
            }
          >
            {disconnected && t("disconnected")}
          </Notice>
        </div>
      </div>
      {!isAtBottom && (
        <IconButton
          label={t("scrollDown")}
          variant="secondary"
          className="absolute bottom-3 left-1/2 -translate-x-1/2 rounded-full shadow-md"
          onClick={() => scrollToBottom()}
        >
          <ArrowDownIcon />
        </IconButton>
      )}
    </div>
  );
}
