import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { LeadsScreen } from "@/components/assistant/inbox/leads-screen";
import { pageManager } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("inbox.leads");
  return { title: t("title") };
}

export default async function LeadsPage(): Promise<ReactElement> {
  await pageManager();
  return <LeadsScreen />;
}
