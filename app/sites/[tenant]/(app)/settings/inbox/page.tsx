import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { InboxScreen } from "@/components/assistant/inbox/inbox-screen";
import { pageManager } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("inbox.screen");
  return { title: t("title") };
}

export default async function InboxPage(): Promise<ReactElement> {
  await pageManager();
  return <InboxScreen />;
}
