"use client";

import { ThumbsDownIcon, ThumbsUpIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { ReplyParts } from "@/components/assistant/chat/reply-parts";
import { cn } from "@/components/ui/cn";
import { Badge } from "@/components/ui/feedback";
import { type ChatMessage, replyPartsOf, textOf } from "@/lib/assistant/chat/schema";
import { isAwaitingApproval, isToolPart } from "@/lib/assistant/tools/schema";
import { Moment } from "./moment";

const LOOKS = {
  visitor: "bg-muted",
  staff: "bg-accent-soft",
  assistant: "border bg-surface",
};

const ENDINGS = ["stopped", "interrupted", "failed"] as const;

type MessageProps = { message: ChatMessage; visitorName: string };

/** The visitor is on one side. The assistant and staff, who both speak for the business, are on the other. */
export function TranscriptMessage({ message: { role, parts, metadata }, visitorName }: MessageProps): ReactElement {
  const t = useTranslations("inbox.transcript");
  const { author, createdAt, rating, status = "complete" } = metadata ?? {};
  const writer = role === "user" ? "visitor" : author === undefined ? "assistant" : "staff";
  const name = { visitor: visitorName, assistant: t("assistant"), staff: author || t("formerColleague") }[writer];
  const isAsking = parts.filter(isToolPart).some(isAwaitingApproval);
  const badEnd = ENDINGS.find((each) => each === status);
  const ending = isAsking ? t("asking") : badEnd && t(`endings.${badEnd}`);
  return (
    <article
      aria-label={name}
      className={cn("grid grid-cols-1 gap-1", writer === "visitor" ? "justify-items-start" : "justify-items-end")}
    >
      <p className="flex max-w-full items-center gap-2 px-1 text-xs text-ink-soft">
        <bdi className="truncate font-medium">{name}</bdi>
        {createdAt && <Moment value={createdAt} />}
      </p>
      <div className={cn("grid max-w-[88%] grid-cols-1 gap-2 rounded-2xl px-3.5 py-2", LOOKS[writer])}>
        {writer === "visitor" ? (
          <p dir="auto" className="leading-6 wrap-anywhere whitespace-pre-wrap own-directions">
            {textOf(parts)}
          </p>
        ) : (
          <ReplyParts parts={replyPartsOf(parts)} streaming={status === "streaming"} />
        )}
        {ending && <p className="text-ink-soft italic">{ending}</p>}
      </div>
      {rating && (
        <Badge>
          {rating === "up" ? <ThumbsUpIcon /> : <ThumbsDownIcon />}
          {rating === "up" ? t("ratedUp") : t("ratedDown")}
        </Badge>
      )}
    </article>
  );
}
