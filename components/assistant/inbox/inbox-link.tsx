"use client";

import { InboxIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";

import { NavLink } from "@/components/ui/nav-link";
import { useWaitingCount } from "./use-waiting-count";

/** For the sidebar. Where that lists the inbox already, this appears only while somebody is waiting. */
export function InboxLink({ onlyIfWaiting }: { onlyIfWaiting: boolean }): ReactNode {
  const t = useTranslations("shell.inboxLink");
  const waiting = useWaitingCount();
  if (waiting === 0 && onlyIfWaiting) return null;
  return (
    <NavLink
      href="/settings/inbox"
      className={waiting > 0 ? "mb-1 bg-accent-soft font-medium text-accent-text [&>svg]:text-current" : undefined}
    >
      <InboxIcon />
      {waiting > 0 ? t("waiting", { count: waiting }) : t("idle")}
    </NavLink>
  );
}
