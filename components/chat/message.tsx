"use client";

import { RotateCcwIcon } from "lucide-react";
import { lazy, memo, type ReactElement, Suspense } from "react";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { CopyButton } from "@/components/ui/copy";
import { Badge, Notice } from "@/components/ui/feedback";
import { type ChatMessage, textOf } from "@/lib/chat/schema";

const Markdown = lazy(() => import("./markdown"));

export function Thinking(): ReactElement {
  return (
    <p role="status" className="flex h-7 items-center">
      <span className="size-2.5 rounded-full bg-accent-text motion-safe:animate-pulse" />
      <span className="sr-only">Writing a reply</span>
    </p>
  );
}

function Reply({ message, onRetry }: { message: ChatMessage; onRetry?: () => void }): ReactElement {
  const { status, error } = message.metadata ?? {};
  const text = textOf(message.parts);
  const reasoning = message.parts.flatMap((part) => (part.type === "reasoning" ? part.text : [])).join("\n\n");
  const streaming = status === "streaming";
  const problem = error ?? (status === "interrupted" ? "The reply was interrupted." : undefined);
  const retry = onRetry && (
    <Button size="small" onClick={onRetry}>
      <RotateCcwIcon />
      Retry
    </Button>
  );
  return (
    <article aria-label="Reply" aria-busy={streaming} className="grid grid-cols-1 gap-2">
      {reasoning && (
        <details className="text-sm text-ink-soft">
          <summary className="w-fit rounded font-medium">{streaming && !text ? "Thinking…" : "Reasoning"}</summary>
          <p className="mt-2 border-l-2 pl-3 leading-relaxed whitespace-pre-wrap">{reasoning}</p>
        </details>
      )}
      {text && (
        <div className="leading-7 wrap-break-word">
          <Suspense fallback={<p className="whitespace-pre-wrap">{text}</p>}>
            <Markdown text={text} streaming={streaming} />
          </Suspense>
        </div>
      )}
      {streaming && !text && <Thinking />}
      <Notice action={retry}>{problem}</Notice>
      <div
        className={cn(
          "-ml-2 flex h-8 items-center gap-2",
          streaming && "invisible",
          !text && status !== "stopped" && "hidden",
        )}
      >
        {text && <CopyButton text={text} label="Copy the reply" />}
        {status === "stopped" && (
          <>
            <Badge>Stopped</Badge>
            {retry}
          </>
        )}
      </div>
    </article>
  );
}

export const Message = memo(function Message(props: { message: ChatMessage; onRetry?: () => void }): ReactElement {
  if (props.message.role !== "user") return <Reply {...props} />;
  return (
    <article
      aria-label="Your message"
      dir="auto"
      className="ml-auto w-fit max-w-[85%] rounded-3xl bg-accent-soft px-4 py-2.5 leading-7 wrap-anywhere whitespace-pre-wrap"
    >
      {textOf(props.message.parts)}
    </article>
  );
});
