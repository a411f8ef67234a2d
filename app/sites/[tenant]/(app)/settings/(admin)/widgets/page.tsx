import type { Metadata } from "next";
import type { ReactElement } from "react";
import { NewWidgetButton } from "@/components/assistant/widgets/new-widget-button";
import { WidgetList } from "@/components/assistant/widgets/widget-list";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { listWidgets } from "@/lib/assistant/widgets/manage-widgets";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { FIRST_PAGE } from "@/lib/core/paging/schema";

export const metadata: Metadata = { title: "Widgets" };

export default async function WidgetsPage(): Promise<ReactElement> {
  const first = await listWidgets(await pageAdmin(), FIRST_PAGE);
  return (
    <SettingsPage
      title="Widgets"
      description="Assistants on your clients' websites. Each wears its client's brand, and has a daily budget."
      action={<NewWidgetButton />}
    >
      <WidgetList first={first} />
    </SettingsPage>
  );
}
