import type { ReactElement } from "react";
import { AddButtons } from "@/components/assistant/tool-servers/add-buttons";
import { ServerList } from "@/components/assistant/tool-servers/server-list";
import { Section } from "@/components/ui/section";
import { type ClientPageProps, loadClient } from "../load-client";

export default async function ClientToolsPage(props: ClientPageProps): Promise<ReactElement> {
  const { client } = await loadClient(props);
  return (
    <Section
      title="Tools"
      description={`For the assistants of ${client.name} alone.`}
      action={<AddButtons workspaceId={client.id} />}
    >
      <ServerList workspaceId={client.id} />
    </Section>
  );
}
