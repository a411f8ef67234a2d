import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactElement } from "react";
import { cache } from "react";
import { SummaryScreen } from "@/components/summaries/summaries/summary-screen";
import { AppError } from "@/lib/core/infra/errors";
import { pageSummariesMember } from "@/lib/core/pages/load-page-context";
import { idSchema } from "@/lib/core/text/schema";
import { getSummary } from "@/lib/summaries/summaries/manage-summaries";
import type { Summary } from "@/lib/summaries/summaries/schema";

type Props = { params: Promise<{ id: string }> };

const loadSummary = cache(async (id: string): Promise<Summary> => {
  const context = await pageSummariesMember();
  try {
    return await getSummary(context, idSchema.safeParse(id).data ?? notFound());
  } catch (error) {
    if (AppError.is(error, "not_found")) notFound();
    throw error;
  }
});

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  return { title: (await loadSummary((await params).id)).title };
}

export default async function SummaryDetailPage({ params }: Props): Promise<ReactElement> {
  const summary = await loadSummary((await params).id);
  return <SummaryScreen key={summary.id} summary={summary} />;
}
