import type { Metadata } from "next";
import type { ReactElement } from "react";
import { RuleSection } from "@/components/agency/second-factor/rule-section";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { getRule } from "@/lib/agency/second-factor/manage-rule";
import { pageAdmin } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Sign-in" };

export default async function SignInSettingsPage(): Promise<ReactElement> {
  const context = await pageAdmin();
  return (
    <SettingsPage title="Sign-in" description="How your people and your clients' people prove who they are.">
      <RuleSection {...(await getRule(context))} />
    </SettingsPage>
  );
}
