"use client";

import { type LucideIcon, RefreshCwIcon, RotateCcwIcon, ThumbsDownIcon, ThumbsUpIcon } from "lucide-react";
import { memo, type ReactElement } from "react";
import { LazyMarkdown } from "@/components/core/markdown/lazy-markdown";
import { Button, IconButton } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { CopyButton } from "@/components/ui/copy";
import { DisclosureHeading } from "@/components/ui/disclosure";
import { Badge, Notice } from "@/components/ui/feedback";
import { type Rating, textOf } from "@/lib/assistant/chat/schema";
import { type MessageProps, VersionSwitcher } from "./version-switcher";

export function Thinking(): ReactElement {
  return (
    <p role="status" className="flex h-7 items-center">
      <span className="size-2.5 rounded-full bg-accent-text motion-safe:animate-pulse" />
      <span className="sr-only">Writing a reply</span>
    </p>
  );
}

function ReplyActions(props: MessageProps): ReactElement {
  const { message, actions, locked } = props;
  const { status, rating } = message.metadata ?? {};
  const text = textOf(message.parts);
  const thumb = (value: Rating, label: string, Picture: LucideIcon): ReactElement => (
    <IconButton
      label={label}
      aria-pressed={rating === value}
      className="aria-pressed:text-accent-text"
      onClick={() => actions.rate(message.id, rating === value ? null : value)}
    >
      <Picture className={cn(rating === value && "fill-current/25")} />
    </IconButton>
  );
  return (
    <div className="-ml-2 flex items-center empty:hidden">
      <VersionSwitcher {...props} />
      {text && (
        <>
          <CopyButton text={text} label="Copy the reply" />
          {thumb("up", "Good reply", ThumbsUpIcon)}
          {thumb("down", "Bad reply", ThumbsDownIcon)}
        </>
      )}
      {(status === "complete" || status === "stopped") && (
        <IconButton label="Regenerate" disabled={locked} onClick={() => actions.regenerate(message.id)}>
          <RefreshCwIcon />
        </IconButton>
      )}
      {status === "stopped" && <Badge className="ml-1">Stopped</Badge>}
    </div>
  );
}

export const Reply = memo(function Reply(props: MessageProps): ReactElement {
  const { message, actions, locked } = props;
  const { status, error, notice } = message.metadata ?? {};
  const text = textOf(message.parts);
  const reasoning = message.parts.flatMap((part) => (part.type === "reasoning" ? part.text : [])).join("\n\n");
  const streaming = status === "streaming";
  return (
    <article aria-label="Reply" aria-busy={streaming} className="mb-2 grid grid-cols-1 gap-2">
      {reasoning && (
        <details className="text-sm text-ink-soft">
          <DisclosureHeading className="w-fit">{streaming && !text ? "Thinking…" : "Reasoning"}</DisclosureHeading>
          <p className="mt-2 border-l-2 pl-3 leading-relaxed wrap-anywhere whitespace-pre-wrap">{reasoning}</p>
        </details>
      )}
      {text && (
        <div className="leading-7 wrap-break-word">
          <LazyMarkdown text={text} streaming={streaming} />
        </div>
      )}
      {streaming && !text && <Thinking />}
      <Notice tone="neutral">{notice}</Notice>
      <Notice
        action={
          <Button size="small" disabled={locked} onClick={() => actions.regenerate(message.id)}>
            <RotateCcwIcon />
            Retry
          </Button>
        }
      >
        {error ?? (status === "interrupted" && "The reply was interrupted.")}
      </Notice>
      {streaming ? <div className="h-8" /> : <ReplyActions {...props} />}
    </article>
  );
});
