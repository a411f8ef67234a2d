import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { WithMessages } from "@/components/core/language/with-messages";
import { Pane } from "@/components/registry/shell/pane";
import { GlossaryScreen } from "@/components/summaries/glossary/glossary-screen";
import { asActor } from "@/lib/core/auth/context";
import { orNotFound, pageSummariesMember } from "@/lib/core/pages/load-page-context";
import { getGlossary } from "@/lib/summaries/glossary/manage-glossary";
import { glossaryQuerySchema } from "@/lib/summaries/glossary/schema";

export async function generateMetadata(): Promise<Metadata> {
  await pageSummariesMember();
  const t = await getTranslations("claims.glossary");
  return { title: t("title") };
}

export default async function GlossaryPage({
  searchParams,
}: {
  searchParams: Promise<unknown>;
}): Promise<ReactElement> {
  const context = await pageSummariesMember();
  const { summaryId } = glossaryQuerySchema.safeParse(await searchParams).data ?? notFound();
  const glossary = await orNotFound(getGlossary(asActor(context), summaryId));
  const t = await getTranslations("summaries");
  return (
    <WithMessages areas={["claims"]}>
      <Pane title={t("title")}>
        <GlossaryScreen glossary={glossary} summaryId={summaryId} />
      </Pane>
    </WithMessages>
  );
}
