"use client";

import { PencilIcon, Trash2Icon } from "lucide-react";
import { usePathname } from "next/navigation";
import { type ReactElement, useState } from "react";
import { BrandIcon } from "@/components/agency/brand/brand-mark";
import { MenuItem, MoreMenu } from "@/components/ui/menu";
import { Tabs } from "@/components/ui/tabs";
import type { Client } from "@/lib/agency/workspaces/schema";
import { DeleteClientDialog } from "./delete-client-dialog";
import { PreviewButton } from "./preview-button";
import { RenameClientDialog } from "./rename-client-dialog";

const TABS = {
  "": "People",
  "/site": "Site",
  "/prompt": "Prompt",
  "/assistants": "Assistants",
  "/knowledge": "Knowledge",
  "/tools": "Tools",
  "/widgets": "Widgets",
  "/keys": "Keys",
  "/spending": "Spending",
};

export function ClientHeader({ client }: { client: Client }): ReactElement {
  const { id, name, isDefault, url, brand } = client;
  const pathname = usePathname();
  const [dialog, setDialog] = useState<"rename" | "delete">();
  const close = (): void => setDialog(undefined);
  const home = `/settings/clients/${id}`;
  const tabs = Object.entries(TABS).map(([path, label]) => ({
    href: home + path,
    label,
    isCurrent: pathname === home + path,
  }));
  return (
    <header className="grid grid-cols-1 gap-6">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-4">
        <BrandIcon brand={brand} className="size-11" />
        <div className="min-w-0 flex-1 basis-52 wrap-anywhere">
          <h1 className="text-2xl font-semibold tracking-tight">{name}</h1>
          <p className="text-sm text-ink-soft">{url ? new URL(url).hostname : "Its people use your own site."}</p>
        </div>
        <div className="flex items-center gap-1">
          {url && <PreviewButton clientId={id} />}
          <MoreMenu label={`More for ${name}`}>
            <MenuItem onSelect={() => setDialog("rename")}>
              <PencilIcon />
              Rename
            </MenuItem>
            {!isDefault && (
              <MenuItem danger onSelect={() => setDialog("delete")}>
                <Trash2Icon />
                Delete
              </MenuItem>
            )}
          </MoreMenu>
        </div>
      </div>
      <Tabs label={name} tabs={tabs} />
      {dialog === "rename" && <RenameClientDialog client={client} onClose={close} />}
      {dialog === "delete" && <DeleteClientDialog client={client} onClose={close} />}
    </header>
  );
}
