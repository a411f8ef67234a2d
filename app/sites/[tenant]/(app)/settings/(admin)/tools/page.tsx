import type { Metadata } from "next";
import type { ReactElement } from "react";
import { AddButtons } from "@/components/assistant/tool-servers/add-buttons";
import { ServerList } from "@/components/assistant/tool-servers/server-list";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { pageAdmin } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "Tools" };

export default async function ToolsPage(): Promise<ReactElement> {
  await pageAdmin();
  return (
    <SettingsPage
      title="Tools"
      description="What assistants can do in other services. A client's tools are never used for another client."
      action={<AddButtons />}
    >
      <ServerList />
    </SettingsPage>
  );
}
