"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";
import { NumberField } from "@/components/ui/number-field";
import { Card, Section } from "@/components/ui/section";
import { MAX_RETENTION_DAYS } from "@/lib/platform/leaving/schema";

const countOf = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

function RetentionForm({ days }: { days: number | null }): ReactElement {
  const router = useRouter();
  const action = useAction();
  const [proposal, setProposal] = useState<{ days: number; idleChats: number }>();

  async function save(next: number | null): Promise<void> {
    await callApi("PUT", "/api/admin/retention", { days: next });
    toast.success(next === null ? "Chats are now kept." : "Saved. Idle chats are deleted every hour.");
    router.refresh();
  }
  async function propose(next: number): Promise<void> {
    const { idleChats } = await callApi<{ idleChats: number }>("GET", `/api/admin/retention/preview?days=${next}`);
    setProposal({ days: next, idleChats });
  }
  return (
    <Card className="p-4">
      <Form key={days} pending={action.pending} onSubmit={(values) => action.run(() => propose(Number(values.days)))}>
        <div className="flex flex-wrap items-start gap-x-2 gap-y-3 sm:[&>button]:mt-6.5">
          <NumberField
            label="Delete idle chats after (days)"
            name="days"
            unit={{ things: "days" }}
            decimals={0}
            required
            min={1}
            max={MAX_RETENTION_DAYS}
            placeholder="Never"
            defaultValue={days}
            className="w-full sm:w-52"
          />
          <Button type="submit" size="large" pending={action.pending}>
            Review
          </Button>
          {days !== null && (
            <Button variant="ghost" size="large" onClick={() => action.run(() => save(null))}>
              Turn off
            </Button>
          )}
        </div>
        <Notice>{action.error?.message}</Notice>
      </Form>
      {proposal && (
        <ConfirmDialog
          title={`Delete chats after ${countOf(proposal.days, "day")}?`}
          description={`${proposal.idleChats === 0 ? "No chat would go now" : `${countOf(proposal.idleChats, "chat")} would go now, within the hour`}. This applies to every member's chats, and a deleted chat cannot be brought back.`}
          verb="Delete idle chats"
          onConfirm={() => save(proposal.days)}
          onClose={() => setProposal(undefined)}
        />
      )}
    </Card>
  );
}

export function RetentionSection({ days, canChange }: { days: number | null; canChange: boolean }): ReactElement {
  const t = useTranslations("leaving.retention");
  return (
    <Section title={t("title")} description={days === null ? t("kept") : t("deleted", { days })}>
      {canChange && <RetentionForm days={days} />}
    </Section>
  );
}
