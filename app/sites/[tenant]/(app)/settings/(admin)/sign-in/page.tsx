import type { Metadata } from "next";
import type { ReactElement } from "react";
import { RuleSection } from "@/components/agency/second-factor/rule-section";
import { ConnectionsSection } from "@/components/agency/sso/connections-section";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { getRule } from "@/lib/agency/second-factor/manage-rule";
import { listConnectedWorkspaces, listConnections } from "@/lib/agency/sso/manage-connections";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { FIRST_PAGE } from "@/lib/core/paging/schema";

export const metadata: Metadata = { title: "Sign-in" };

export default async function SignInSettingsPage(): Promise<ReactElement> {
  const context = await pageAdmin();
  const [first, taken] = await Promise.all([listConnections(context, FIRST_PAGE), listConnectedWorkspaces(context)]);
  return (
    <SettingsPage title="Sign-in" description="How your people and your clients' people prove who they are.">
      <ConnectionsSection first={first} taken={taken} />
      <RuleSection {...(await getRule(context))} />
    </SettingsPage>
  );
}
