import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactElement } from "react";
import { GlossaryScreen } from "@/components/glossary/glossary-screen";
import { Pane } from "@/components/shell/pane";
import { asActor } from "@/lib/auth/context";
import { getGlossary } from "@/lib/glossary/manage-glossary";
import { glossaryQuerySchema } from "@/lib/glossary/schema";
import { AppError } from "@/lib/infra/errors";
import { pageSummariesMember } from "@/lib/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  await pageSummariesMember();
  return { title: "Glossary" };
}

export default async function GlossaryPage({
  searchParams,
}: {
  searchParams: Promise<unknown>;
}): Promise<ReactElement> {
  const context = await pageSummariesMember();
  const { summaryId } = glossaryQuerySchema.safeParse(await searchParams).data ?? notFound();
  const glossary = await getGlossary(asActor(context), summaryId).catch((error: unknown) => {
    if (AppError.is(error, "not_found")) notFound();
    throw error;
  });
  return (
    <Pane title="Summaries">
      <GlossaryScreen glossary={glossary} summaryId={summaryId} />
    </Pane>
  );
}
