import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { Arrival } from "@/components/platform/onboarding/arrival";
import { pageTenant } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("entry.arrive");
  return { title: t("pageTitle"), robots: "noindex" };
}

export default async function ArrivePage(): Promise<ReactElement> {
  const { brand, workspaceId } = await pageTenant();
  const t = await getTranslations("entry.arrive");
  return (
    <EntryCard brand={brand} title={t("title", { site: brand.name })}>
      <Arrival next={workspaceId ? "/" : "/setup"} />
    </EntryCard>
  );
}
