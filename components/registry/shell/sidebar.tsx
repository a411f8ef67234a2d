"use client";

import { CircleDashedIcon, FileTextIcon, SearchIcon, SettingsIcon, SquarePenIcon } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { BrandMark } from "@/components/agency/brand/brand-mark";
import { WorkspaceSwitcher } from "@/components/agency/workspaces/workspace-switcher";
import { ConversationList } from "@/components/assistant/chat/conversation-list";
import { InboxLink } from "@/components/assistant/inbox/inbox-link";
import { useSite } from "@/components/core/site/site-context";
import { NAV_ROW, NavLink } from "@/components/ui/nav-link";
import { AccountMenu } from "./account-menu";
import { SettingsNav } from "./settings-nav";

export function Sidebar({ toggle, onSearch }: { toggle?: ReactNode; onSearch(): void }): ReactElement {
  const t = useTranslations("shell");
  const site = useSite();
  const inSettings = usePathname().startsWith("/settings");
  return (
    <nav aria-label={t("mainNavigation")} className="flex h-full flex-col bg-sidebar">
      <div className="m-2 flex shrink-0 items-center">
        <Link href="/" prefetch={false} className="flex h-10 min-w-0 flex-1 items-center rounded-lg px-2">
          <BrandMark brand={site.tenant.brand} />
        </Link>
        {toggle}
      </div>
      {inSettings ? (
        <SettingsNav />
      ) : (
        <>
          <div className="px-2">
            <WorkspaceSwitcher />
            <NavLink href="/">
              <SquarePenIcon />
              {t("newChat")}
            </NavLink>
            <button type="button" className={NAV_ROW} onClick={onSearch}>
              <SearchIcon />
              {t("search")}
              <kbd className="ms-auto font-sans text-xs text-ink-soft max-md:hidden">
                <bdi dir="ltr">⌘K</bdi>
              </kbd>
            </button>
            {site.tenant.hasSummaries && (
              <NavLink href="/summaries">
                <FileTextIcon />
                {t("summaries")}
              </NavLink>
            )}
          </div>
          <ConversationList />
        </>
      )}
      <div className="border-t p-2">
        {site.reminders?.map(({ href, kind, count = 0 }) => (
          <NavLink
            key={href}
            href={href}
            className="mb-1 bg-accent-soft font-medium text-accent-text [&>svg]:text-current"
          >
            <CircleDashedIcon />
            {t(`reminders.${kind}`, { count })}
          </NavLink>
        ))}
        {site.hasInbox && <InboxLink onlyIfWaiting={inSettings} />}
        {!inSettings && (
          <NavLink href="/settings">
            <SettingsIcon />
            {t("settings")}
          </NavLink>
        )}
        <AccountMenu />
      </div>
    </nav>
  );
}
