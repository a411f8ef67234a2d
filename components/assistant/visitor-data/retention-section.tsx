"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { ClientSelect } from "@/components/assistant/inbox/client-select";
import { callApi } from "@/components/core/api/call-api";
import { LoadError } from "@/components/core/api/load-error";
import { useResource } from "@/components/core/api/use-resource";
import { useSite } from "@/components/core/site/site-context";
import { RetentionForm, type Warning } from "@/components/platform/leaving/retention-form";
import { Skeleton } from "@/components/ui/feedback";
import { Section } from "@/components/ui/section";
import type { VisitorRetention } from "@/lib/assistant/visitor-data/schema";

const PATH = "/api/admin/visitors/retention";

/** It asks first if the new period would erase anyone. */
function ClientRetention({ workspaceId }: { workspaceId: string }): ReactElement {
  const t = useTranslations("inbox.retention");
  const { data, error, reload } = useResource<VisitorRetention>(`${PATH}?workspaceId=${workspaceId}`);

  async function save(days: number): Promise<void> {
    await callApi("PUT", PATH, { workspaceId, days });
    toast.success(t("saved", { days }));
  }
  async function findWarning(days: number): Promise<Warning | undefined> {
    const { idleVisitors } = await callApi<VisitorRetention>("GET", `${PATH}?workspaceId=${workspaceId}&days=${days}`);
    if (idleVisitors === 0) return undefined;
    return {
      title: t("confirmTitle", { days }),
      description: t("confirmWarning", { visitors: idleVisitors }),
      verb: t("confirmVerb"),
    };
  }
  if (error) return <LoadError onRetry={reload}>{error.message}</LoadError>;
  if (!data) return <Skeleton className="h-25 rounded-xl" />;
  return <RetentionForm label={t("field")} unit={t("unit")} days={data.days} findWarning={findWarning} onSave={save} />;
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
      <ClientRetention key={workspaceId} workspaceId={workspaceId} />
    </Section>
  );
}
