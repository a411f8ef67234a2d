import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { cache, type ReactElement } from "react";
import { WebhookScreen } from "@/components/assistant/webhooks/webhook-screen";
import { getWebhook } from "@/lib/assistant/webhooks/manage-webhooks";
import type { Webhook } from "@/lib/assistant/webhooks/schema";
import { orNotFound, pageAdmin } from "@/lib/core/pages/load-page-context";
import { idSchema } from "@/lib/core/text/schema";

type Props = { params: Promise<{ id: string }> };

const loadWebhook = cache(
  async (id: string): Promise<Webhook> =>
    orNotFound(getWebhook(await pageAdmin(), idSchema.safeParse(id).data ?? notFound())),
);

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await loadWebhook((await params).id)).name };
}

export default async function WebhookPage({ params }: Props): Promise<ReactElement> {
  const webhook = await loadWebhook((await params).id);
  return <WebhookScreen key={webhook.id} webhook={webhook} />;
}
