import type { Metadata } from "next";
import type { ReactElement } from "react";
import { AssistantList, NewAssistantButton } from "@/components/assistant/assistants/assistant-list";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { listAssistants } from "@/lib/assistant/assistants/manage-assistants";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { FIRST_PAGE } from "@/lib/core/paging/schema";

export const metadata: Metadata = { title: "Assistants" };

export default async function AssistantsPage(): Promise<ReactElement> {
  const first = await listAssistants(await pageAdmin(), FIRST_PAGE);
  return (
    <SettingsPage
      title="Assistants"
      description="Each has its own instructions, model, knowledge and tools. People pick one when they start a chat."
      action={<NewAssistantButton />}
    >
      <AssistantList first={first} />
    </SettingsPage>
  );
}
