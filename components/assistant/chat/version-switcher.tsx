"use client";

import { ChevronLeftIcon, ChevronRightIcon, type LucideIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import type { ChatMessage } from "@/lib/assistant/chat/schema";
import type { ConversationActions } from "./conversation-state";

export type MessageProps = {
  message: ChatMessage;
  actions: ConversationActions /** A reply is under way, so nothing may branch. */;
  locked: boolean;
};

export function VersionSwitcher({ message, actions, locked }: MessageProps): ReactNode {
  const t = useTranslations("chat.messages");
  const versions = message.metadata?.versions ?? [];
  const at = versions.indexOf(message.id);
  if (at < 0) return null;
  const step = (label: string, to: string | undefined, Picture: LucideIcon): ReactElement => (
    <IconButton label={label} className="w-6" disabled={locked || !to} onClick={() => to && actions.showVersion(to)}>
      <Picture className="rtl:-scale-x-100" />
    </IconButton>
  );
  return (
    <span className="flex items-center text-[13px] text-ink-soft tabular-nums">
      {step(t("previousVersion"), versions[at - 1], ChevronLeftIcon)}
      {at + 1}/{versions.length}
      {step(t("nextVersion"), versions[at + 1], ChevronRightIcon)}
    </span>
  );
}
