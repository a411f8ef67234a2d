import type { Metadata } from "next";
import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { SummariesSwitch } from "@/components/summaries/summaries/summaries-switch";
import { findGate } from "@/lib/core/auth/find-gate";
import { pageAdmin } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Features" };

export default async function FeaturesPage(): Promise<ReactElement> {
  const context = await pageAdmin();
  return (
    <SettingsPage title="Features" description="What this site offers besides chat.">
      <SummariesSwitch gate={await findGate(context, "summaries")} />
    </SettingsPage>
  );
}
