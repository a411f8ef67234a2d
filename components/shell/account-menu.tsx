"use client";

import { ArrowUpRightIcon, ChevronsUpDownIcon, LogOutIcon } from "lucide-react";
import type { ReactElement } from "react";
import { useAction } from "@/components/api/use-action";
import { signOutHere } from "@/components/auth/sign-out-button";
import { Avatar } from "@/components/members/avatar";
import { cn } from "@/components/ui/cn";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { listBrandLinks } from "@/lib/brand/schema";
import { NAV_ROW } from "./nav-link";
import { useSite } from "./site-context";
import { ThemeChoices } from "./theme-choices";

export function AccountMenu(): ReactElement {
  const { tenant, member } = useSite();
  const action = useAction({ toastErrors: true });
  const trigger = (
    <button type="button" className={cn(NAV_ROW, "h-12 text-left")}>
      <span className="sr-only">Account: </span>
      <Avatar name={member.name} className="size-7 text-xs" />
      <span className="min-w-0 flex-1">
        <span className="block truncate font-medium">{member.name}</span>
        <span className="block truncate text-xs text-ink-soft">{member.email}</span>
      </span>
      <ChevronsUpDownIcon />
    </button>
  );
  return (
    <Menu trigger={trigger} side="top" align="start" className="w-60">
      <ThemeChoices />
      <MenuSeparator />
      {listBrandLinks(tenant.brand).map(({ label, href }) => (
        <MenuItem key={label} asChild>
          <a href={href} target="_blank" rel="noopener noreferrer">
            <ArrowUpRightIcon />
            {label}
          </a>
        </MenuItem>
      ))}
      <MenuItem onSelect={() => action.run(signOutHere)}>
        <LogOutIcon />
        Sign out
      </MenuItem>
    </Menu>
  );
}
