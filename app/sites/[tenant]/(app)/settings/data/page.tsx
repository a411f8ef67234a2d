import type { Metadata } from "next";
import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { AccountSection } from "@/components/platform/leaving/account-section";
import { RetentionSection } from "@/components/platform/leaving/retention-section";
import { SiteSection } from "@/components/platform/leaving/site-section";
import { isAdmin } from "@/lib/core/auth/schema";
import { pageMember } from "@/lib/core/pages/load-page-context";
import { getRetentionDays } from "@/lib/platform/leaving/manage-retention";

export const metadata: Metadata = { title: "Your data" };

export default async function DataPage(): Promise<ReactElement> {
  const context = await pageMember();
  const { tenant, member } = context;
  return (
    <SettingsPage
      title="Your data"
      description="Take a copy of what is stored here, or delete it. Admins cannot read your chats."
    >
      <RetentionSection days={await getRetentionDays(context)} canChange={isAdmin(member)} />
      <AccountSection />
      {member.role === "owner" && <SiteSection tenant={tenant} />}
    </SettingsPage>
  );
}
