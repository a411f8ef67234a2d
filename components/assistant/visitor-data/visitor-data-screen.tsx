import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { PersonSection } from "./person-section";
import { RetentionSection } from "./retention-section";

export function VisitorDataScreen(): ReactElement {
  const t = useTranslations("inbox.visitorData");
  return (
    <SettingsPage title={t("title")} description={t("description")}>
      <PersonSection />
      <RetentionSection />
    </SettingsPage>
  );
}
