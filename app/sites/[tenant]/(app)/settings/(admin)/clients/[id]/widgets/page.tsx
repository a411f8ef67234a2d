import type { ReactElement } from "react";
import { NewWidgetButton } from "@/components/assistant/widgets/new-widget-button";
import { WidgetList } from "@/components/assistant/widgets/widget-list";
import { Section } from "@/components/ui/section";
import { listWidgets } from "@/lib/assistant/widgets/manage-widgets";
import { FIRST_PAGE } from "@/lib/core/paging/schema";
import { type ClientPageProps, loadClient } from "../load-client";

export default async function ClientWidgetsPage(props: ClientPageProps): Promise<ReactElement> {
  const { context, client } = await loadClient(props);
  const first = await listWidgets(context, { ...FIRST_PAGE, workspaceId: client.id });
  return (
    <Section
      title="Widgets"
      description={`Assistants on the website of ${client.name}.`}
      action={<NewWidgetButton workspaceId={client.id} />}
    >
      <WidgetList first={first} workspaceId={client.id} />
    </Section>
  );
}
