"use client";

import { Dialog as Primitive } from "radix-ui";
import { type ReactElement, type ReactNode, useState } from "react";
import { callApi } from "@/components/api/call-api";
import { DownloadButton } from "@/components/api/download-button";
import { Button } from "@/components/ui/button";
import { Card, Section } from "@/components/ui/section";
import type { Tenant } from "@/lib/tenants/schema";
import { EraseDialog } from "./erase-dialog";

function Row({ title, action, children }: { title: string; action: ReactNode; children: ReactNode }): ReactElement {
  return (
    <div className="flex flex-wrap items-center gap-x-6 gap-y-3 p-4">
      <div className="min-w-0 flex-1 basis-64">
        <h3 className="text-sm font-medium">{title}</h3>
        <p className="mt-0.5 text-[13px] text-ink-soft">{children}</p>
      </div>
      {action}
    </div>
  );
}

export function AccountSection(): ReactElement {
  const [asking, setAsking] = useState(false);
  return (
    <Section title="Your account">
      <Card className="divide-y">
        <Row
          title="Download your data"
          action={
            <DownloadButton method="POST" path="/api/me/export">
              Download
            </DownloadButton>
          }
        >
          A zip file with your profile, your usage and every message of your chats, earlier attempts included.
        </Row>
        <Row
          title="Delete your account"
          action={
            <Button className="text-danger" onClick={() => setAsking(true)}>
              Delete account
            </Button>
          }
        >
          Your chats and personal keys go with it. The audit log keeps your address beside what you changed.
        </Row>
      </Card>
      {asking && (
        <EraseDialog
          title="Delete your account?"
          description="Your chats and personal keys are deleted at once. This cannot be undone, so download them first if you want them."
          verb="Delete my account"
          path="/api/me/erase"
          onErased={() =>
            callApi("POST", "/api/auth/sign-out")
              .catch(() => undefined)
              .then(() => location.assign("/sign-in"))
          }
          onClose={() => setAsking(false)}
        />
      )}
    </Section>
  );
}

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
  const [step, setStep] = useState<"asking" | "erased">();
  return (
    <Section title="The whole site" description="Only owners can do this.">
      <Card className="divide-y">
        <Row
          title="Export the site"
          action={
            <DownloadButton method="POST" path="/api/admin/export">
              Export
            </DownloadButton>
          }
        >
          Settings, brand, people, workspaces, prompts, domains, usage, the audit log and a list of shared keys. It
          never holds a key itself, nor members' chats: admins may not read those, so each member downloads their own.
        </Row>
        {slug && (
          <Row
            title="Erase the site"
            action={
              <Button className="text-danger" onClick={() => setStep("asking")}>
                Erase site
              </Button>
            }
          >
            Deletes every account, chat, key and setting, and frees the site's addresses.
          </Row>
        )}
      </Card>
      {step === "asking" && slug && (
        <EraseDialog
          title={`Erase ${brand.name}?`}
          description="The site closes at once for everyone, and all of its data is deleted. Nobody can bring it back. Give your members time to download their chats first."
          verb="Erase everything"
          path="/api/admin/erase"
          slug={slug}
          onErased={() => setStep("erased")}
          onClose={() => setStep(undefined)}
        />
      )}
      {step === "erased" && <Farewell name={brand.name} />}
    </Section>
  );
}
