import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactElement } from "react";
import { PromptScreen } from "@/components/assistant/prompts/prompt-screen";
import { ScopePicker } from "@/components/assistant/prompts/scope-picker";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { listWorkspaces } from "@/lib/agency/workspaces/list-workspaces";
import { loadRelease } from "@/lib/assistant/evals/load-release";
import { pageAdmin } from "@/lib/core/pages/load-page-context";

export const metadata: Metadata = { title: "System prompt" };

export default async function PromptPage({
  searchParams,
}: {
  searchParams: Promise<{ workspace?: string }>;
}): Promise<ReactElement> {
  const context = await pageAdmin();
  const [{ workspace }, workspaces] = await Promise.all([searchParams, listWorkspaces(context)]);
  const scope = { workspaceId: workspace ? (workspaces.find(({ id }) => id === workspace) ?? notFound()).id : null };
  return (
    <SettingsPage
      isWide
      title="System prompt"
      description={`Tell the assistant who it is and how to answer. Members' browsers never receive this. ${
        scope.workspaceId ? "It follows the prompt for all workspaces." : "A workspace can add its own text on top."
      }`}
      action={<ScopePicker workspaces={workspaces} scope={scope} />}
    >
      <PromptScreen key={scope.workspaceId} scope={scope} initial={await loadRelease(context, scope)} />
    </SettingsPage>
  );
}
