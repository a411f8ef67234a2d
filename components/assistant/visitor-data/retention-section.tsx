"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { ClientSelect } from "@/components/assistant/inbox/client-select";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { LoadError } from "@/components/core/api/load-error";
import { useAction } from "@/components/core/api/use-action";
import { useResource } from "@/components/core/api/use-resource";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";

import { Notice, Skeleton } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";
import { NumberField } from "@/components/ui/number-field";
import { Card, Section } from "@/components/ui/section";
import type { VisitorRetention } from "@/lib/assistant/visitor-data/schema";
import { MAX_RETENTION_DAYS } from "@/lib/platform/leaving/schema";

const PATH = "/api/admin/visitors/retention";

/** It asks first if the new period would erase anyone. */
function RetentionForm({ workspaceId }: { workspaceId: string }): ReactElement {
  const t = useTranslations("inbox.retention");
  const common = useTranslations("common");
  const { data, error, reload } = useResource<VisitorRetention>(`${PATH}?workspaceId=${workspaceId}`);
  const action = useAction();
  const [proposal, setProposal] = useState<VisitorRetention>();

  async function save(days: number): Promise<void> {
    await callApi("PUT", PATH, { workspaceId, days });
    toast.success(t("saved", { days }));
  }
  async function propose(days: number): Promise<void> {
    const { idleVisitors } = await callApi<VisitorRetention>("GET", `${PATH}?workspaceId=${workspaceId}&days=${days}`);
    if (idleVisitors === 0) await save(days);
    else setProposal({ days, idleVisitors });
  }
  if (error) return <LoadError onRetry={reload}>{error.message}</LoadError>;
  if (!data) return <Skeleton className="h-25 rounded-xl" />;
  return (
    <Card className="p-4">
      <Form pending={action.pending} onSubmit={({ days }) => action.run(() => propose(Number(days)))}>
        <div className="flex flex-wrap items-start gap-x-2 gap-y-3 sm:[&>button]:mt-6.5">
          <NumberField
            label={t("field")}
            name="days"
            unit={{ things: t("unit") }}
            decimals={0}
            required
            min={1}
            max={MAX_RETENTION_DAYS}
            defaultValue={data.days}
            className="w-full sm:w-60"
          />
          <Button type="submit" size="large" pending={action.pending}>
            {common("save")}
          </Button>
        </div>
        <Notice>{action.error?.message}</Notice>
      </Form>
      {proposal && (
        <ConfirmDialog
          title={t("confirmTitle", { days: proposal.days })}
          description={t("confirmWarning", { visitors: proposal.idleVisitors })}
          verb={t("confirmVerb")}
          onConfirm={() => save(proposal.days)}
          onClose={() => setProposal(undefined)}
        />
      )}
    </Card>
  );
}

export function RetentionSection(): ReactElement {
  const t = useTranslations("inbox.retention");
  const { member } = useSite();
  const [workspaceId, setWorkspaceId] = useState(member.managedWorkspaceId ?? member.workspaceId);
  return (
    <Section
      title={t("title")}
      description={t("description")}
      action={<ClientSelect className="h-9 w-44" offersAll={false} value={workspaceId} onChange={setWorkspaceId} />}
    >
      <RetentionForm key={workspaceId} workspaceId={workspaceId} />
    </Section>
  );
}
