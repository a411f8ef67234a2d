import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { SummariesScreen } from "@/components/summaries/summaries/summaries-screen";
import { sayGate } from "@/lib/core/auth/find-gate";
import { pageSummariesMember } from "@/lib/core/pages/load-page-context";

/** Not a constant, which would name the feature even in a 404. */
export async function generateMetadata(): Promise<Metadata> {
  await pageSummariesMember();
  const t = await getTranslations("summaries");
  return { title: t("title") };
}

export default async function SummariesPage(): Promise<ReactElement> {
  const context = await pageSummariesMember();
  return <SummariesScreen gate={await sayGate(context, "summaries")} />;
}
