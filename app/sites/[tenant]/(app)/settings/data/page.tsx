import type { Metadata } from "next";
import Link from "next/link";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { AccountSection } from "@/components/platform/leaving/account-section";
import { RetentionSection } from "@/components/platform/leaving/retention-section";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { pageMember } from "@/lib/core/pages/load-page-context";
import { listKeys } from "@/lib/gateway/keys/manage-keys";
import { getRetentionDays } from "@/lib/platform/leaving/manage-retention";

export async function generateMetadata(): Promise<Metadata> {
  const t = await getTranslations("leaving.page");
  return { title: t("title") };
}

export default async function DataPage(): Promise<ReactElement> {
  const context = await pageMember();
  const t = await getTranslations("leaving.page");
  const [days, keys] = await Promise.all([getRetentionDays(context), listKeys(context, "personal")]);
  const seeKeys = (
    <Link href="/settings/providers" className={buttonClass({ size: "small" })}>
      {t("seeKeys")}
    </Link>
  );
  return (
    <SettingsPage title={t("title")} description={t("description")}>
      <RetentionSection days={days} canChange={false} />
      <AccountSection />
      <Notice tone="neutral" action={seeKeys}>
        {keys.length > 0 && !context.tenant.allowPersonalKeys && t("keysKept")}
      </Notice>
    </SettingsPage>
  );
}
