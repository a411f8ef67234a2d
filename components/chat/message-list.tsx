"use client";

import { ArrowDownIcon, RotateCcwIcon } from "lucide-react";
import { type ReactElement, useEffect } from "react";
import { useStickToBottom } from "use-stick-to-bottom";
import { Button, IconButton } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Message, Thinking } from "./message";
import type { ConversationState } from "./use-conversation";

export function MessageList({ messages, busy, disconnected, retry }: ConversationState): ReactElement {
  const { scrollRef, contentRef, isAtBottom, scrollToBottom } = useStickToBottom({
    initial: "instant",
    resize: "instant",
  });
  const last = messages.at(-1);
  const justSent = last?.role === "user" ? last.id : undefined;
  useEffect(() => {
    if (justSent) void scrollToBottom("instant");
  }, [justSent, scrollToBottom]);

  return (
    <div className="relative min-h-0 flex-1">
      <div ref={scrollRef} className="relative h-full overflow-y-auto">
        <div
          ref={contentRef}
          role="log"
          aria-label="Conversation"
          className="mx-auto grid max-w-3xl grid-cols-1 gap-5 px-4 pt-2 pb-6 sm:px-6"
        >
          {messages.map((message) => (
            <Message key={message.id} message={message} onRetry={message === last && !busy ? retry : undefined} />
          ))}
          {busy && justSent && <Thinking />}
          <Notice
            action={
              <Button size="small" onClick={retry}>
                <RotateCcwIcon />
                Retry
              </Button>
            }
          >
            {disconnected && "The connection was lost. Retry picks up where it stopped."}
          </Notice>
        </div>
      </div>
      {!isAtBottom && (
        <IconButton
          label="Scroll to the latest"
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
