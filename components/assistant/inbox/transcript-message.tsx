"use client";

import { ThumbsDownIcon, ThumbsUpIcon } from "lucide-react";
import type { ReactElement } from "react";
import { ReplyParts } from "@/components/assistant/chat/reply-parts";
import { cn } from "@/components/ui/cn";
import { Badge } from "@/components/ui/feedback";
import { type ChatMessage, replyPartsOf, textOf } from "@/lib/assistant/chat/schema";
import { isAwaitingApproval, isToolPart } from "@/lib/assistant/tools/schema";
import { describeMoment } from "./describe";

const LOOKS = { visitor: "bg-muted", staff: "bg-accent-soft", assistant: "border bg-surface" };

const ENDINGS: Record<string, string> = {
  stopped: "The reply was stopped.",
  interrupted: "The reply was interrupted.",
  failed: "The assistant could not answer.",
};

type MessageProps = { message: ChatMessage; visitorName: string };

/** The visitor is on one side. The assistant and staff, who both speak for the business, are on the other. */
export function TranscriptMessage({ message: { role, parts, metadata }, visitorName }: MessageProps): ReactElement {
  const { author, createdAt, rating, status = "complete" } = metadata ?? {};
  const writer = role === "user" ? "visitor" : author === undefined ? "assistant" : "staff";
  const name = { visitor: visitorName, assistant: "Assistant", staff: author || "A former colleague" }[writer];
  const isAsking = parts.filter(isToolPart).some(isAwaitingApproval);
  const ending = isAsking ? "It waits for the visitor to allow this." : ENDINGS[status];
  return (
    <article
      aria-label={name}
      className={cn("grid grid-cols-1 gap-1", writer === "visitor" ? "justify-items-start" : "justify-items-end")}
    >
      <p className="flex max-w-full items-center gap-2 px-1 text-xs text-ink-soft">
        <bdi className="truncate font-medium">{name}</bdi>
        {createdAt && (
          <time dateTime={createdAt} title={new Date(createdAt).toLocaleString()} className="shrink-0">
            {describeMoment(createdAt)}
          </time>
        )}
      </p>
      <div className={cn("grid max-w-[88%] grid-cols-1 gap-2 rounded-2xl px-3.5 py-2", LOOKS[writer])}>
        {writer === "assistant" ? (
          <ReplyParts parts={replyPartsOf(parts)} streaming={status === "streaming"} />
        ) : (
          <p dir="auto" className="leading-6 wrap-anywhere whitespace-pre-wrap">
            {textOf(parts)}
          </p>
        )}
        {ending && <p className="text-ink-soft italic">{ending}</p>}
      </div>
      {rating && (
        <Badge>
          {rating === "up" ? <ThumbsUpIcon /> : <ThumbsDownIcon />}
          {rating === "up" ? "Rated helpful" : "Rated not helpful"}
        </Badge>
      )}
    </article>
  );
}
