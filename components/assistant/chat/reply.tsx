"use client";

import {
  ArrowRightIcon,
  type LucideIcon,
  RefreshCwIcon,
  RotateCcwIcon,
  ThumbsDownIcon,
  ThumbsUpIcon,
} from "lucide-react";
import dynamic from "next/dynamic";
import { useTranslations } from "next-intl";
import { memo, type ReactElement, useMemo, useState } from "react";
import { AnsweringContext } from "@/components/assistant/tools/answering-context";
import { Button, IconButton } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Badge, Notice } from "@/components/ui/feedback";
import { lazyDialog } from "@/components/ui/load-on-first-use";
import { type Rating, replyPartsOf, textOf } from "@/lib/assistant/chat/schema";
import { isAwaitingApproval, isToolPart } from "@/lib/assistant/tools/schema";
import { ReplyCopy } from "./reply-copy";
import { ReplyParts } from "./reply-parts";
import { type MessageProps, VersionSwitcher } from "./version-switcher";

/** Few chats ever need it, so it stays out of the page's first load. */
const ConnectNotices = dynamic(
  () =>
    import("@/components/assistant/tools/connect-notices").then(
      ({ ConnectNotices }) => ConnectNotices,
      // If this script does not load, the chat must stay on show. The tool calls above report the failure.
      () => () => null,
    ),
  { ssr: false },
);

const FeedbackDialog = lazyDialog(
  async () => (await import("@/components/assistant/insights/feedback-dialog")).FeedbackDialog,
);

function ReplyActions(props: MessageProps & { isLast: boolean }): ReactElement {
  const t = useTranslations("chat.reply");
  const { message, actions, locked, isLast } = props;
  const { status, rating } = message.metadata ?? {};
  const [isAskingWhy, setAskingWhy] = useState(false);
  const text = textOf(message.parts);
  const calls = message.parts.filter(isToolPart);
  // The reply has not ended, and its card is the one thing to do.
  if (isLast && calls.some(isAwaitingApproval))
    return (
      <div className="flex">
        <VersionSwitcher {...props} />
      </div>
    );
  function press(value: Rating): void {
    actions.rate(message.id, rating === value ? null : value);
    setAskingWhy(value === "down" && rating !== "down");
  }
  const thumb = (value: Rating, label: string, Picture: LucideIcon): ReactElement => (
    <IconButton
      label={label}
      aria-pressed={rating === value}
      className="aria-pressed:text-accent-text"
      onClick={() => press(value)}
    >
      <Picture className={cn(rating === value && "fill-current/25")} />
    </IconButton>
  );
  return (
    <div className="-ms-2 flex flex-wrap items-center empty:hidden">
      <VersionSwitcher {...props} />
      <ReplyCopy parts={message.parts} />
      {(text || calls.length > 0) && (
        <>
          {thumb("up", t("good"), ThumbsUpIcon)}
          {thumb("down", t("bad"), ThumbsDownIcon)}
        </>
      )}
      {(status === "complete" || status === "stopped") && (
        <IconButton label={t("regenerate")} disabled={locked} onClick={() => actions.regenerate(message.id)}>
          <RefreshCwIcon />
        </IconButton>
      )}
      {status === "stopped" && <Badge className="ms-1">{t("stopped")}</Badge>}
      {isAskingWhy && (
        <FeedbackDialog replyId={message.id} send={actions.explain} onClose={() => setAskingWhy(false)} />
      )}
    </div>
  );
}

export const Reply = memo(function Reply(props: MessageProps & { isLast: boolean }): ReactElement {
  const t = useTranslations("chat.reply");
  const common = useTranslations("common");
  const { message, actions, locked, isLast } = props;
  const { status, error, notice, isCutShort } = message.metadata ?? {};
  const streaming = status === "streaming";
  const answering = useMemo(() => ({ answer: actions.answer, isLocked: locked }), [actions, locked]);
  const turnedAway = message.parts.filter(isToolPart).filter(({ toolMetadata }) => toolMetadata.needsSignIn);
  const continueButton = isCutShort && isLast && (
    <Button size="small" disabled={locked} onClick={() => actions.say(t("continueMessage"))}>
      <ArrowRightIcon className="rtl:-scale-x-100" />
      {t("continue")}
    </Button>
  );
  return (
    <article aria-label={t("label")} aria-busy={streaming} className="mb-2 grid grid-cols-1 gap-2">
      <AnsweringContext value={isLast ? answering : undefined}>
        <ReplyParts parts={replyPartsOf(message.parts)} streaming={streaming} />
      </AnsweringContext>
      {isLast && !locked && turnedAway.length > 0 && <ConnectNotices calls={turnedAway} say={actions.say} />}
      <Notice tone="neutral" action={!error && continueButton}>
        {notice}
      </Notice>
      <Notice
        action={
          <>
            {continueButton}
            <Button size="small" disabled={locked} onClick={() => actions.regenerate(message.id)}>
              <RotateCcwIcon />
              {common("retry")}
            </Button>
          </>
        }
      >
        {error ?? (status === "interrupted" && t("interrupted"))}
      </Notice>
      {streaming ? <div className="h-8" /> : <ReplyActions {...props} />}
    </article>
  );
});
