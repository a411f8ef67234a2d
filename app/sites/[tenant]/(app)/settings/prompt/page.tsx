import type { Metadata } from "next";
import type { ReactElement } from "react";
import { PromptForm } from "@/components/prompts/prompt-form";
import { SettingsPage } from "@/components/settings/settings-page";
import { pageAdmin } from "@/lib/pages/load-page-context";
import { getLivePrompt } from "@/lib/prompts/manage-prompt";

export const metadata: Metadata = { title: "System prompt" };

export default async function PromptPage(): Promise<ReactElement> {
  const live = await getLivePrompt(await pageAdmin());
  return (
    <SettingsPage
      title="System prompt"
      description="Tell the assistant who it is and how to answer. The server adds this to every chat; members' browsers never receive it."
    >
      <PromptForm initial={live} />
    </SettingsPage>
  );
}
