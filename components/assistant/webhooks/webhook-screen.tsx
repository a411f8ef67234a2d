"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { FactRow } from "@/components/assistant/tool-servers/fact-row";
import { SETTINGS_COLUMN } from "@/components/core/settings/settings-page";
import { BackLink } from "@/components/ui/back-link";
import { Notice } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import type { Webhook } from "@/lib/assistant/webhooks/schema";
import { DeliveryLog } from "./delivery-log";
import { describeWebhook, WEBHOOKS_PAGE } from "./describe";
import { SecretRow } from "./secret-row";
import { WebhookMenu } from "./webhook-menu";

export function WebhookScreen({ webhook }: { webhook: Webhook }): ReactElement {
  const router = useRouter();
  return (
    <div className={SETTINGS_COLUMN}>
      <header className="flex items-end justify-between gap-6">
        <div className="min-w-0 wrap-anywhere">
          <BackLink href={WEBHOOKS_PAGE}>All webhooks</BackLink>
          <h1 className="text-2xl font-semibold tracking-tight">
            <bdi>{webhook.name}</bdi>
          </h1>
          <p className="mt-1.5 text-sm text-ink-soft">{describeWebhook(webhook)}</p>
        </div>
        <WebhookMenu webhook={webhook} onSaved={router.refresh} onDeleted={() => router.replace(WEBHOOKS_PAGE)} />
      </header>
      <div className="grid grid-cols-1 gap-3">
        <Notice tone="warning">
          {webhook.isPaused && "This webhook is paused. Its events wait here, and are sent when you resume it."}
        </Notice>
        <Card>
          <ul className="divide-y">
            <FactRow name="Address">
              <span className="font-mono text-[13px]">{webhook.url}</span>
            </FactRow>
            <SecretRow webhook={webhook} onReplaced={router.refresh} />
          </ul>
        </Card>
      </div>
      <DeliveryLog webhook={webhook} />
    </div>
  );
}
