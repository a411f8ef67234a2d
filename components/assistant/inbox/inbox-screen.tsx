"use client";

import { InboxIcon } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { cn } from "@/components/ui/cn";
import { EmptyState } from "@/components/ui/feedback";
import { ChatList } from "./chat-list";
import { ChatPane } from "./chat-pane";
import { InboxFilters } from "./inbox-filters";
import { useInbox } from "./use-inbox";

/** The list beside the open chat. A narrow screen shows one of the two. */
export function InboxScreen(): ReactElement {
  const t = useTranslations("inbox.screen");
  const openId = useSearchParams().get("chat");
  const inbox = useInbox();
  return (
    <div className="flex h-full">
      <div className={cn("flex w-full shrink-0 flex-col lg:w-80 lg:border-e xl:w-88", openId && "max-lg:hidden")}>
        <InboxFilters inbox={inbox} />
        <ChatList inbox={inbox} openId={openId} />
      </div>
      <div className={cn("min-w-0 flex-1", !openId && "max-lg:hidden")}>
        {/* The list has the page's heading, and a narrow screen hides the list. */}
        <h1 className="sr-only lg:hidden">{t("title")}</h1>
        {openId ? (
          <ChatPane
            key={openId}
            id={openId}
            onChanged={inbox.reload}
            onClose={() => history.pushState(null, "", location.pathname)}
          />
        ) : (
          <EmptyState icon={InboxIcon} title={t("choose")} fills>
            {t("chooseHint")}
          </EmptyState>
        )}
      </div>
    </div>
  );
}
