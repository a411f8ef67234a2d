import type { Metadata } from "next";
import { getTranslations } from "next-intl/server";
import type { ReactElement } from "react";
import { InstructionsForm } from "@/components/assistant/personal/instructions-form";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { getInstructions } from "@/lib/assistant/personal/manage-instructions";
import { pageMember } from "@/lib/core/pages/load-page-context";

export async function generateMetadata(): Promise<Metadata> {
  return { title: (await getTranslations("account.instructions"))("title") };
}

export default async function InstructionsPage(): Promise<ReactElement> {
  const [context, t] = await Promise.all([pageMember(), getTranslations("account.instructions")]);
  return (
    <SettingsPage title={t("title")} description={t("description")}>
      <InstructionsForm {...(await getInstructions(context))} />
    </SettingsPage>
  );
}
