"use client";

import { ArrowUpRightIcon, ChevronsUpDownIcon, LanguagesIcon, LogOutIcon, NotebookPenIcon } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Avatar } from "@/components/agency/members/avatar";
import { useAction } from "@/components/core/api/use-action";
import { signOutHere } from "@/components/core/auth/sign-out-button";
import { useSite } from "@/components/core/site/site-context";
import { cn } from "@/components/ui/cn";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { NAV_ROW } from "@/components/ui/nav-link";
import { listBrandLinks } from "@/lib/agency/brand/schema";
import { ThemeChoices } from "./theme-choices";

export function AccountMenu(): ReactElement {
  const t = useTranslations();
  const { tenant, member } = useSite();
  const action = useAction({ toastErrors: true });
  const trigger = (
    <button type="button" className={cn(NAV_ROW, "h-12 text-start")}>
      <span className="sr-only">{t("shell.accountMenu.label")} </span>
      <Avatar name={member.name} className="size-7 text-xs" />
      <span className="min-w-0 flex-1">
        <span className="block w-fit max-w-full truncate font-medium" dir="auto">
          {member.name}
        </span>
        <span className="block w-fit max-w-full truncate text-xs text-ink-soft" dir="ltr">
          {member.email}
        </span>
      </span>
      <ChevronsUpDownIcon />
    </button>
  );
  return (
    <Menu trigger={trigger} side="top" align="start" className="w-60">
      <ThemeChoices />
      <MenuSeparator />
      <MenuItem asChild>
        <Link href="/settings/instructions">
          <NotebookPenIcon />
          {t("shell.pages.instructions")}
        </Link>
      </MenuItem>
      <MenuItem asChild>
        <Link href="/settings/account">
          <LanguagesIcon />
          {t("auth.language.label")}
        </Link>
      </MenuItem>
      {listBrandLinks(tenant.brand).map(({ kind, href }) => (
        <MenuItem key={kind} asChild>
          <a href={href} target="_blank" rel="noopener noreferrer">
            <ArrowUpRightIcon className="rtl:-scale-x-100" />
            {t(`entry.links.${kind}`)}
          </a>
        </MenuItem>
      ))}
      <MenuItem onSelect={() => action.run(signOutHere)}>
        <LogOutIcon className="rtl:-scale-x-100" />
        {t("entry.signOut")}
      </MenuItem>
    </Menu>
  );
}
