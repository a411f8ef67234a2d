import type { Metadata } from "next";
import type { ReactElement } from "react";
import { WebhooksScreen } from "@/components/assistant/webhooks/webhooks-screen";
import { pageAdmin } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Webhooks" };

export default async function WebhooksPage(): Promise<ReactElement> {
  await pageAdmin();
  return <WebhooksScreen />;
}
