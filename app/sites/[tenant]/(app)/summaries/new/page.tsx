import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { NewSummaryScreen } from "@/components/summaries/summaries/new-summary-screen";
import { findGate } from "@/lib/core/auth/find-gate";
import { pageSummariesMember } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  await pageSummariesMember();
  const t = await getTranslations("summaries.new");
  return { title: t("title") };
}

export default async function NewSummaryPage(): Promise<ReactElement> {
  const context = await pageSummariesMember();
  if (await findGate(context, "summaries")) redirect("/summaries");
  return <NewSummaryScreen />;
}
