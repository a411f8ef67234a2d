"use client";

import { ChevronDownIcon } from "lucide-react";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { usePolling } from "@/components/core/api/use-polling";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { Button } from "@/components/ui/button";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { Section } from "@/components/ui/section";
import type { Delivery, Webhook } from "@/lib/assistant/webhooks/schema";
import { DeliveryRow } from "./delivery-row";
import { nameEvent, webhookPath } from "./describe";
import { useSending } from "./use-sending";

const POLL_MS = 3000;

function TestMenu({ webhook, onSent }: { webhook: Webhook; onSent(): void }): ReactElement {
  const { pending, send } = useSending(`${webhookPath(webhook.id)}/test`, onSent);
  const trigger = (
    <Button pending={pending}>
      Send a test
      <ChevronDownIcon />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <MenuItem onSelect={() => send()}>Test the connection</MenuItem>
      <MenuSeparator />
      {webhook.events.map((type) => (
        <MenuItem key={type} onSelect={() => send({ type })}>
          Example: {nameEvent(type)}
        </MenuItem>
      ))}
    </Menu>
  );
}

export function DeliveryLog({ webhook }: { webhook: Webhook }): ReactElement {
  const logPath = `${webhookPath(webhook.id)}/deliveries`;
  const pages = usePages<Delivery>({ path: logPath });
  // The list loads again only once the server has answered, so a poll that fails does not take it off the screen.
  usePolling(webhookPath(webhook.id), POLL_MS, (path) => callApi("GET", path).then(pages.reload));
  return (
    <Section
      title="Deliveries"
      description="One that fails is retried for about a day. The last 1,000 are kept, for 30 days."
      action={<TestMenu webhook={webhook} onSent={pages.reload} />}
    >
      <PagedList pages={pages} noun="deliveries">
        {(delivery) => <DeliveryRow key={delivery.id} delivery={delivery} logPath={logPath} onSent={pages.reload} />}
      </PagedList>
    </Section>
  );
}
