import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { OpenLinkForm } from "@/components/assistant/sharing/open-link-form";
import { ShareList } from "@/components/assistant/sharing/share-list";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { listShares } from "@/lib/assistant/sharing/manage-shares";
import { isAdmin } from "@/lib/core/auth/schema";
import { pageMember } from "@/lib/core/pages/load-page-context";
import { FIRST_PAGE } from "@/lib/core/paging/schema";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("sharing.list"))("title") };
}

export default async function SharedChatsPage(): Promise<ReactElement> {
  const [context, t] = await Promise.all([pageMember(), getTranslations("sharing.list")]);
  return (
    <SettingsPage title={t("title")} description={t("description")}>
      <ShareList first={await listShares(context, FIRST_PAGE)} />
      {isAdmin(context.member) && <OpenLinkForm />}
    </SettingsPage>
  );
}
