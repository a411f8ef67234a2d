import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { PersonSection } from "./person-section";
import { RetentionSection } from "./retention-section";

export function VisitorDataScreen(): ReactElement {
  return (
    <SettingsPage
      title="Visitors' data"
      description="What is kept of the people who use the chat on a website, and for how long."
    >
      <PersonSection />
      <RetentionSection />
    </SettingsPage>
  );
}
