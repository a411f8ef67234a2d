import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactElement } from "react";
import { cache } from "react";
import { SummaryScreen } from "@/components/summaries/summaries/summary-screen";
import { orNotFound, pageSummariesMember } from "@/lib/core/pages/load-page-context";
import { idSchema } from "@/lib/core/text/schema";
import { getSummary } from "@/lib/summaries/summaries/manage-summaries";
import type { Summary } from "@/lib/summaries/summaries/schema";

type Props = { params: Promise<{ id: string }> };

const loadSummary = cache(async (id: string): Promise<Summary> => {
  const context = await pageSummariesMember();
  return orNotFound(getSummary(context, idSchema.safeParse(id).data ?? notFound()));
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await loadSummary((await params).id)).title };
}

export default async function SummaryDetailPage({ params }: Props): Promise<ReactElement> {
  const summary = await loadSummary((await params).id);
  return <SummaryScreen key={summary.id} summary={summary} />;
}
