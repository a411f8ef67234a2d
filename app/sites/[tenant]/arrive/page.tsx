import type { Metadata } from "next";
import type { ReactElement } from "react";
import { EntryCard } from "@/components/agency/brand/entry-card";
import { Arrival } from "@/components/platform/onboarding/arrival";
import { pageTenant } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Welcome", robots: "noindex" };

export default async function ArrivePage(): Promise<ReactElement> {
  const { brand, workspaceId } = await pageTenant();
  return (
    <EntryCard brand={brand} title={`Welcome to ${brand.name}`}>
      <Arrival next={workspaceId ? "/" : "/setup"} />
    </EntryCard>
  );
}
