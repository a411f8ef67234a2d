"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { count } from "@/components/ui/count";
import { Section } from "@/components/ui/section";
import { RetentionForm, type Warning } from "./retention-form";

/** It asks even if no chat would go now, because the period is for other people's chats. */
async function findWarning(days: number): Promise<Warning> {
  const { idleChats } = await callApi<{ idleChats: number }>("GET", `/api/admin/retention/preview?days=${days}`);
  const now = idleChats === 0 ? "No chat would go now" : `${count(idleChats, "chat")} would go now, within the hour`;
  return {
    title: `Delete chats after ${count(days, "day")}?`,
    description: `${now}. This applies to every member's chats, and a deleted chat cannot be brought back.`,
    verb: "Delete idle chats",
  };
}

function ChatRetention({ days }: { days: number | null }): ReactElement {
  const router = useRouter();
  async function save(next: number | null): Promise<void> {
    await callApi("PUT", "/api/admin/retention", { days: next });
    toast.success(next === null ? "Chats are now kept." : "Saved. Idle chats are deleted every hour.");
    router.refresh();
  }
  return (
    <RetentionForm
      label="Delete idle chats after (days)"
      unit="days"
      days={days}
      off={{ placeholder: "Never", label: "Turn off", onSelect: () => save(null) }}
      findWarning={findWarning}
      onSave={save}
    />
  );
}

export function RetentionSection({ days, canChange }: { days: number | null; canChange: boolean }): ReactElement {
  const t = useTranslations("leaving.retention");
  return (
    <Section title={t("title")} description={days === null ? t("kept") : t("deleted", { days })}>
      {canChange && <ChatRetention days={days} />}
    </Section>
  );
}
