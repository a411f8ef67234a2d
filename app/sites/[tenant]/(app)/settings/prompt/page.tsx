import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactElement } from "react";
import { PromptScreen } from "@/components/assistant/prompts/prompt-screen";
import { ScopePicker } from "@/components/assistant/prompts/scope-picker";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { listWorkspaces } from "@/lib/agency/workspaces/list-workspaces";
import { getGoldenSet, getMyLatestRun } from "@/lib/assistant/evals/manage-evals";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { listVersions } from "@/lib/gateway/prompts/manage-prompt";

export const metadata: Metadata = { title: "System prompt" };

export default async function PromptPage({
  searchParams,
}: {
  searchParams: Promise<{ workspace?: string }>;
}): Promise<ReactElement> {
  const context = await pageAdmin();
  const [{ workspace }, workspaces] = await Promise.all([searchParams, listWorkspaces(context)]);
  const scope = { workspaceId: workspace ? (workspaces.find(({ id }) => id === workspace) ?? notFound()).id : null };
  const [history, set, run] = await Promise.all([
    listVersions(context, scope),
    getGoldenSet(context, scope),
    getMyLatestRun(context, scope),
  ]);
  return (
    <SettingsPage
      title="System prompt"
      description="Tell the assistant who it is and how to answer. The server adds this to every chat; members' browsers never receive it."
    >
      <ScopePicker workspaces={workspaces} scope={scope} />
      <PromptScreen key={scope.workspaceId} scope={scope} initial={{ history, set, run }} />
    </SettingsPage>
  );
}
