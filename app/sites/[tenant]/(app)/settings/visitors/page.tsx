import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { VisitorDataScreen } from "@/components/assistant/visitor-data/visitor-data-screen";
import { pageManager } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("inbox.visitorData");
  return { title: t("title") };
}

export default async function VisitorDataPage(): Promise<ReactElement> {
  await pageManager();
  return <VisitorDataScreen />;
}
