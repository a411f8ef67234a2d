"use client";

import { ChevronsUpDownIcon, FolderIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { cn } from "@/components/ui/cn";
import { Menu, MenuChoice } from "@/components/ui/menu";
import { NAV_ROW } from "@/components/ui/nav-link";

export function WorkspaceSwitcher(): ReactNode {
  const { member, workspaces } = useSite();
  const t = useTranslations("entry.workspaceSwitcher");
  const action = useAction({ toastErrors: true });
  if (workspaces.length < 2) return null;

  async function choose(workspaceId: string): Promise<void> {
    if (workspaceId === member.workspaceId) return;
    // A whole load, because the chats, models and keys on show all belong to a workspace.
    if (await action.run(() => callApi("PUT", "/api/me/workspace", { workspaceId }))) location.assign("/");
  }
  const trigger = (
    <button
      type="button"
      disabled={action.pending}
      className={cn(NAV_ROW, "mb-2 border bg-surface text-start shadow-xs")}
    >
      <FolderIcon />
      <span className="sr-only">{t("label")} </span>
      <span className="flex-1 truncate font-medium">
        <bdi>{workspaces.find(({ id }) => id === member.workspaceId)?.name}</bdi>
      </span>
      <ChevronsUpDownIcon />
    </button>
  );
  return (
    <Menu
      trigger={trigger}
      align="start"
      className="max-h-[60vh] w-(--radix-dropdown-menu-trigger-width) overflow-y-auto"
    >
      {workspaces.map(({ id, name }) => (
        <MenuChoice key={id} isChosen={id === member.workspaceId} onSelect={() => choose(id)}>
          <bdi className="truncate">{name}</bdi>
        </MenuChoice>
      ))}
    </Menu>
  );
}
