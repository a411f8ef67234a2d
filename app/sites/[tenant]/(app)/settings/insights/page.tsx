import type { Metadata } from "next";
import type { ReactElement } from "react";
import { InsightsScreen } from "@/components/assistant/insights/insights-screen";
import { insightScopeSchema } from "@/lib/assistant/insights/schema";
import { pageManager } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Insights" };

export default async function InsightsPage({
  searchParams,
}: {
  searchParams: Promise<unknown>;
}): Promise<ReactElement> {
  await pageManager();
  return <InsightsScreen firstScope={insightScopeSchema.catch({}).parse(await searchParams)} />;
}
