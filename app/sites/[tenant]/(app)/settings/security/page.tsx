import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { SessionList } from "@/components/agency/account/session-list";
import { FactorSection } from "@/components/agency/second-factor/factor-section";
import { OwnLinkSection } from "@/components/agency/sso/own-link-section";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { Notice } from "@/components/ui/feedback";
import { listSessions } from "@/lib/agency/account/manage-sessions";
import { getOwnFactor } from "@/lib/agency/second-factor/manage-own-factor";
import { getOwnSso } from "@/lib/agency/sso/manage-own-link";
import { pageMember } from "@/lib/core/pages/load-page-context";
import { FIRST_PAGE } from "@/lib/core/paging/schema";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("account.security"))("title") };
}

export default async function SecurityPage(): Promise<ReactElement> {
  const [context, t] = await Promise.all([pageMember(), getTranslations("account.security")]);
  const sso = await getOwnSso(context);
  return (
    <SettingsPage title={t("title")} description={t("description")}>
      {context.member.isPreview ? (
        <Notice tone="neutral">{t("preview")}</Notice>
      ) : (
        <>
          {sso.isOffered && <OwnLinkSection {...sso} />}
          <FactorSection {...(await getOwnFactor(context))} />
          <SessionList first={await listSessions(context, FIRST_PAGE)} />
        </>
      )}
    </SettingsPage>
  );
}
