import type { Metadata } from "next";
import type { ReactElement } from "react";
import { SettingsPage } from "@/components/settings/settings-page";
import { SummariesSwitch } from "@/components/summaries/summaries-switch";
import { pageAdmin } from "@/lib/pages/load-page-context";
import { findGate } from "@/lib/plans/find-gate";

export const metadata: Metadata = { title: "Features" };

export default async function FeaturesPage(): Promise<ReactElement> {
  const context = await pageAdmin();
  return (
    <SettingsPage title="Features" description="What this site offers besides chat.">
      <SummariesSwitch gate={await findGate(context, "summaries")} />
    </SettingsPage>
  );
}
