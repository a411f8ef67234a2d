"use client";

import { Dialog as Primitive } from "radix-ui";
import { type ReactElement, useState } from "react";
import { DownloadButton } from "@/components/core/api/download-button";
import { useResumableDialog } from "@/components/core/auth/use-resumable-dialog";
import { Button } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/section";
import type { Tenant } from "@/lib/core/tenants/schema";
import { ActionRow } from "./action-row";
import { EraseDialog } from "./erase-dialog";

/** Covers the page, whose every link now leads nowhere. */
function Farewell({ name }: { name: string }): ReactElement {
  return (
    <Primitive.Root open>
      <Primitive.Portal>
        <Primitive.Content className="fixed inset-0 z-50 grid grid-cols-1 content-center justify-items-center gap-2 bg-sidebar p-6 text-center outline-none">
          <Primitive.Title className="text-lg font-semibold wrap-anywhere">{name} is closed</Primitive.Title>
          <Primitive.Description className="max-w-sm text-sm leading-relaxed text-ink-soft">
            Its keys are deleted and everyone is signed out. The rest of its data is being erased now. You can close
            this tab.
          </Primitive.Description>
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

export function SiteSection({ tenant: { slug, brand } }: { tenant: Tenant }): ReactElement {
  const [dialog, setDialog] = useResumableDialog("site");
  const [isErased, setErased] = useState(false);
  return (
    <Section title="The whole site" description="Only owners can do this.">
      <Card className="divide-y">
        <ActionRow
          title="Export the site"
          action={
            <DownloadButton method="POST" path="/api/admin/export">
              Export
            </DownloadButton>
          }
        >
          Settings, brand, people, workspaces, prompts, domains, usage, visitors' chats and leads, the audit log and a
          list of shared keys. It never holds a key itself, nor members' chats: admins may not read those, so each
          member downloads their own.
        </ActionRow>
        {slug && (
          <ActionRow
            title="Erase the site"
            action={
              <Button className="text-danger" onClick={() => setDialog("site")}>
                Erase site
              </Button>
            }
          >
            Deletes every account, chat, key and setting, and frees the site's addresses.
          </ActionRow>
        )}
      </Card>
      {dialog && slug && !isErased && (
        <EraseDialog
          name={dialog}
          title={`Erase ${brand.name}?`}
          description="The site closes at once for everyone, and all of its data is deleted. Nobody can bring it back. Give your members time to download their chats first."
          verb="Erase everything"
          path="/api/admin/erase"
          slug={slug}
          onErased={() => setErased(true)}
          onClose={() => setDialog(undefined)}
        />
      )}
      {isErased && <Farewell name={brand.name} />}
    </Section>
  );
}
