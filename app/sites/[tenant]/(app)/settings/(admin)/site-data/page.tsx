import type { Metadata } from "next";
import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { RetentionSection } from "@/components/platform/leaving/retention-section";
import { SiteSection } from "@/components/platform/leaving/site-section";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { getRetentionDays } from "@/lib/platform/leaving/manage-retention";

export const metadata: Metadata = { title: "Site data" };

export default async function SiteDataPage(): Promise<ReactElement> {
  const context = await pageAdmin();
  return (
    <SettingsPage
      title="Site data"
      description="What is kept of everyone's use of your site, and of your clients' sites. Website visitors have a period of their own, under Visitors' data."
    >
      <RetentionSection days={await getRetentionDays(context)} canChange />
      {context.member.role === "owner" && <SiteSection tenant={context.tenant} />}
    </SettingsPage>
  );
}
