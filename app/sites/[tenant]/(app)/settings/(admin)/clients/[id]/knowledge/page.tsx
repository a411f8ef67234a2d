import type { ReactElement } from "react";
import { BaseList, NewBaseButton } from "@/components/assistant/knowledge/base-list";
import { Section } from "@/components/ui/section";
import { type ClientPageProps, loadClient } from "../load-client";

export default async function ClientKnowledgePage(props: ClientPageProps): Promise<ReactElement> {
  const { client } = await loadClient(props);
  return (
    <Section
      title="Knowledge bases"
      description={`For the assistants of ${client.name} alone. Its managers can look after them too.`}
      action={<NewBaseButton workspaceId={client.id} />}
    >
      <BaseList workspaceId={client.id} />
    </Section>
  );
}
