import type { Metadata } from "next";
import type { ReactElement } from "react";
import { AccountSection } from "@/components/leaving/account-section";
import { RetentionSection } from "@/components/leaving/retention-section";
import { SiteSection } from "@/components/leaving/site-section";
import { SettingsPage } from "@/components/settings/settings-page";
import { isAdmin } from "@/lib/auth/schema";
import { getRetentionDays } from "@/lib/leaving/manage-retention";
import { pageMember } from "@/lib/pages/load-page-context";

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
