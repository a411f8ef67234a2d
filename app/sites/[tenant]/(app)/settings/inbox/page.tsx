import type { Metadata } from "next";
import type { ReactElement } from "react";
import { InboxScreen } from "@/components/assistant/inbox/inbox-screen";
import { pageManager } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Inbox" };

export default async function InboxPage(): Promise<ReactElement> {
  await pageManager();
  return <InboxScreen />;
}
