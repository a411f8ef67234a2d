"use client";

import { PlusIcon, WebhookIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { Button } from "@/components/ui/button";
import { Badge, EmptyState } from "@/components/ui/feedback";
import { IconTile } from "@/components/ui/icon-tile";
import { LinkRow } from "@/components/ui/link-row";
import { Card } from "@/components/ui/section";
import { useKeptFocus } from "@/components/ui/use-kept-focus";
import type { Webhook, WebhookWithSecret } from "@/lib/assistant/webhooks/schema";
import { describeWebhook, WEBHOOKS_PATH, webhookPage } from "./describe";
import { SigningSecretDialog } from "./signing-secret-dialog";
import { WebhookDialog } from "./webhook-dialog";
import { WebhookMenu } from "./webhook-menu";

function HealthBadge({ isPaused, lastAttempt }: Webhook): ReactElement {
  if (isPaused) return <Badge tone="warning">Paused</Badge>;
  if (!lastAttempt) return <Badge>Nothing sent yet</Badge>;
  return lastAttempt.problem ? <Badge tone="danger">Failing</Badge> : <Badge tone="success">Working</Badge>;
}

function AddButton(): ReactElement {
  const router = useRouter();
  const [isAdding, setIsAdding] = useState(false);
  const [added, setAdded] = useState<WebhookWithSecret>();
  return (
    <>
      <Button variant="primary" onClick={() => setIsAdding(true)}>
        <PlusIcon />
        Add webhook
      </Button>
      {isAdding && <WebhookDialog<WebhookWithSecret> onSaved={setAdded} onClose={() => setIsAdding(false)} />}
      {added && <SigningSecretDialog secret={added.secret} onClose={() => router.push(webhookPage(added.id))} />}
    </>
  );
}

export function WebhooksScreen(): ReactElement {
  const pages = usePages<Webhook>({ path: WEBHOOKS_PATH });
  return (
    <SettingsPage
      title="Webhooks"
      description="Tell another system at once when a visitor leaves their details or asks for a person, or a widget's budget is spent."
      action={<AddButton />}
    >
      <div {...useKeptFocus()}>
        {pages.isEmpty ? (
          <Card>
            <EmptyState icon={WebhookIcon} title="No webhooks yet">
              Paste an address from Zapier, Make, n8n or your own server, and new leads can go straight into a CRM.
            </EmptyState>
          </Card>
        ) : (
          <PagedList pages={pages} noun="webhooks">
            {(webhook) => (
              <LinkRow
                key={webhook.id}
                href={webhookPage(webhook.id)}
                picture={<IconTile icon={WebhookIcon} />}
                name={webhook.name}
                facts={describeWebhook(webhook)}
                status={<HealthBadge {...webhook} />}
                menu={<WebhookMenu webhook={webhook} onSaved={pages.reload} onDeleted={pages.reload} />}
              />
            )}
          </PagedList>
        )}
      </div>
    </SettingsPage>
  );
}
