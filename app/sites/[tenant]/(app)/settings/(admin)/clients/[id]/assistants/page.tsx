import Link from "next/link";
import type { ReactElement } from "react";
import { AssistantList, NewAssistantButton } from "@/components/assistant/assistants/assistant-list";
import { Section } from "@/components/ui/section";
import { listAssistants } from "@/lib/assistant/assistants/manage-assistants";
import { FIRST_PAGE } from "@/lib/core/paging/schema";
import { type ClientPageProps, loadClient } from "../load-client";

export default async function ClientAssistantsPage(props: ClientPageProps): Promise<ReactElement> {
  const { context, client } = await loadClient(props);
  const first = await listAssistants(context, { ...FIRST_PAGE, workspaceId: client.id });
  return (
    <Section
      title="Assistants"
      description={
        <>
          These are for {client.name} alone. Its people also see{" "}
          <Link href="/settings/assistants" className="link">
            those for all clients
          </Link>
          .
        </>
      }
      action={<NewAssistantButton workspaceId={client.id} />}
    >
      <AssistantList first={first} workspaceId={client.id} />
    </Section>
  );
}
