import type { Metadata } from "next";
import type { ReactElement } from "react";
import { SummariesScreen } from "@/components/summaries/summaries-screen";
import { pageSummariesMember } from "@/lib/pages/load-page-context";
import { findGate } from "@/lib/plans/find-gate";

/** Not a constant, which would name the feature even in a 404. */
export async function generateMetadata(): Promise<Metadata> {
  await pageSummariesMember();
  return { title: "Summaries" };
}

export default async function SummariesPage(): Promise<ReactElement> {
  const context = await pageSummariesMember();
  return <SummariesScreen gate={await findGate(context, "summaries")} />;
}
