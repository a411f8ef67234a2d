import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactElement } from "react";
import { NewSummaryScreen } from "@/components/summaries/new-summary-screen";
import { pageSummariesMember } from "@/lib/pages/load-page-context";
import { findGate } from "@/lib/plans/find-gate";

export async function generateMetadata(): Promise<Metadata> {
  await pageSummariesMember();
  return { title: "New summary" };
}

export default async function NewSummaryPage(): Promise<ReactElement> {
  const context = await pageSummariesMember();
  if (await findGate(context, "summaries")) redirect("/summaries");
  return <NewSummaryScreen />;
}
