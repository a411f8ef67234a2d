import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { InsightsScreen } from "@/components/assistant/insights/insights-screen";
import { insightScopeSchema } from "@/lib/assistant/insights/schema";
import { pageManager } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("insights.screen");
  return { title: t("title") };
}

export default async function InsightsPage({
  searchParams,
}: {
  searchParams: Promise<unknown>;
}): Promise<ReactElement> {
  await pageManager();
  return <InsightsScreen firstScope={insightScopeSchema.catch({}).parse(await searchParams)} />;
}
