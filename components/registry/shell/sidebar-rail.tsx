"use client";

import { FileTextIcon, InboxIcon, type LucideIcon, SearchIcon, SettingsIcon, SquarePenIcon } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { useWaitingCount } from "@/components/assistant/inbox/use-waiting-count";
import { useSite } from "@/components/core/site/site-context";
import { buttonClass, IconButton } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";

type RailLinkProps = { href: string; label: string; icon: LucideIcon; className?: string };

function RailLink({ href, label, icon: Picture, className }: RailLinkProps): ReactElement {
  const look = buttonClass({ variant: "ghost", size: "icon", className: cn("size-9", className) });
  return (
    <Link href={href} prefetch={false} aria-label={label} title={label} className={look}>
      <Picture />
    </Link>
  );
}

/** A visitor who waits for a person must not be missed because the sidebar is collapsed. */
function WaitingLink(): ReactNode {
  const t = useTranslations("shell.inboxLink");
  const count = useWaitingCount();
  if (count === 0) return null;
  const look = "bg-accent-soft text-accent-text";
  return <RailLink href="/settings/inbox" label={t("waiting", { count })} icon={InboxIcon} className={look} />;
}

/** What is left of the sidebar when it is collapsed. */
export function SidebarRail({ toggle, onSearch }: { toggle: ReactNode; onSearch(): void }): ReactElement {
  const t = useTranslations("shell");
  const site = useSite();
  return (
    <nav aria-label={t("mainNavigation")} className="flex h-full flex-col items-center bg-sidebar py-2.5">
      <div className="mb-2.5">{toggle}</div>
      <RailLink href="/" label={t("newChat")} icon={SquarePenIcon} />
      <IconButton label={t("search")} className="size-9" onClick={onSearch}>
        <SearchIcon />
      </IconButton>
      {site.tenant.hasSummaries && <RailLink href="/summaries" label={t("summaries")} icon={FileTextIcon} />}
      <div className="mt-auto grid gap-1">
        {site.hasInbox && <WaitingLink />}
        <RailLink href="/settings" label={t("settings")} icon={SettingsIcon} />
      </div>
    </nav>
  );
}
