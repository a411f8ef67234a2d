"use client";

import { ArrowLeftIcon, ChevronRightIcon } from "lucide-react";
import { usePathname } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useSite } from "@/components/core/site/site-context";
import { cn } from "@/components/ui/cn";
import { isAt, NAV_ROW, NavLink } from "@/components/ui/nav-link";
import { listSettingsGroups, type SettingsGroup } from "./list-settings-pages";

/** Only one is open at a time, so that the menu fits a small screen however many pages there are. */
function Group({ name, icon: Picture, pages }: SettingsGroup): ReactElement {
  const t = useTranslations("shell");
  const pathname = usePathname();
  return (
    <details name="settings" open={pages.some(({ href }) => isAt(pathname, href))} className="group">
      <summary className={cn(NAV_ROW, "list-none group-open:font-medium [&::-webkit-details-marker]:hidden")}>
        <Picture />
        {t(`groups.${name}`)}
        <ChevronRightIcon className="ms-auto transition group-open:rotate-90 rtl:not-group-open:rotate-180" />
      </summary>
      <div className="mt-0.5 mb-1.5 ms-4.5 border-s ps-2">
        {pages.map(({ href, label }) => (
          <NavLink key={href} href={href} className="md:h-8">
            {t(`pages.${label}`)}
          </NavLink>
        ))}
      </div>
    </details>
  );
}

export function SettingsNav(): ReactElement {
  const t = useTranslations("shell");
  const groups = listSettingsGroups(useSite());
  return (
    <>
      <div className="border-b px-2 pb-2">
        <NavLink href="/">
          <ArrowLeftIcon className="rtl:-scale-x-100" />
          {t("backToChat")}
        </NavLink>
      </div>
      <div className="min-h-0 flex-1 overflow-y-auto p-2">
        {groups.length > 1
          ? groups.map((group) => <Group key={group.name} {...group} />)
          : groups[0]?.pages.map(({ href, label, icon: Picture }) => (
              <NavLink key={href} href={href}>
                <Picture />
                {t(`pages.${label}`)}
              </NavLink>
            ))}
      </div>
    </>
  );
}
