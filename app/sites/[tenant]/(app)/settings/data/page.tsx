import type { Metadata } from "next";
import Link from "next/link";
import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { AccountSection } from "@/components/platform/leaving/account-section";
import { RetentionSection } from "@/components/platform/leaving/retention-section";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { pageMember } from "@/lib/core/pages/load-page-context";
import { listKeys } from "@/lib/gateway/keys/manage-keys";
import { getRetentionDays } from "@/lib/platform/leaving/manage-retention";

export const metadata: Metadata = { title: "Your data" };

export default async function DataPage(): Promise<ReactElement> {
  const context = await pageMember();
  const [days, keys] = await Promise.all([getRetentionDays(context), listKeys(context, "personal")]);
  const seeKeys = (
    <Link href="/settings/providers" className={buttonClass({ size: "small" })}>
      See them
    </Link>
  );
  return (
    <SettingsPage
      title="Your data"
      description="Take a copy of what is stored here, or delete it. Admins cannot read your chats."
    >
      <RetentionSection days={days} canChange={false} />
      <AccountSection />
      <Notice tone="neutral" action={seeKeys}>
        {keys.length > 0 &&
          !context.tenant.allowPersonalKeys &&
          "Keys that you saved are still kept, and are not used."}
      </Notice>
    </SettingsPage>
  );
}
