"use client";

import Link from "next/link";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { LoadError } from "@/components/core/api/load-error";
import { useAction } from "@/components/core/api/use-action";
import { useResource } from "@/components/core/api/use-resource";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { useSite } from "@/components/core/site/site-context";
import { Button, buttonClass } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { seesAssistantOnly } from "@/lib/core/auth/schema";
import type { SamplingPlan, Summary, SummarySource } from "@/lib/summaries/summaries/schema";
import { KindChoice } from "./kind-choice";
import { ModelField } from "./model-field";
import { useSource } from "./use-source";

export function NewSummaryScreen(): ReactElement {
  const t = useTranslations("summaries.new");
  const common = useTranslations("common");
  const router = useRouter();
  const { tenant, member, workspaces } = useSite();
  const { workspaceId } = member;
  const [kind, setKind] = useState<SummarySource>("video");
  const [model, setModel] = useState<string>();
  const [stage, setStage] = useState("");
  const [isLeaving, setLeaving] = useState(false);
  const action = useAction();
  const isOpen = useRef(false);
  useEffect(() => {
    isOpen.current = true;
    return () => {
      isOpen.current = false;
    };
  }, []);
  const plan = useResource<SamplingPlan>(
    `/api/summaries/sampling?${new URLSearchParams({ workspaceId, ...(model && { model }) })}`,
  );
  const source = useSource(kind, workspaceId, plan.data);
  const isWritten = kind === "written";
  const pending = action.pending || isLeaving;
  const workspace = workspaces.find(({ id }) => id === workspaceId)?.name ?? t("unnamedWorkspace");
  const sharing = kind === "conversation" ? "sharesChat" : source.hasTranscript ? "sharesTranscript" : "shares";

  const submit = ({ title, focus }: Record<string, string>): Promise<boolean> =>
    action.run(async () => {
      const material = await source.prepare(setStage);
      setStage(isWritten ? t("saving") : t("summarising"));
      const asked = {
        source: kind,
        workspaceId,
        title: title?.trim() || undefined,
        ...(!isWritten && { model, focus }),
      };
      const { id } = await callApi<Summary>("POST", "/api/summaries", { ...asked, ...material });
      source.onStored?.();
      setLeaving(true);
      const show = (): void => router.push(`/summaries/${id}`);
      // Whoever went elsewhere in the meantime may be typing there.
      if (isOpen.current) show();
      else toast.success(t("ready"), { action: { label: t("open"), onClick: show } });
    });

  return (
    <SettingsPage title={t("title")} description={t("description")}>
      <Form pending={pending} onSubmit={submit} className="gap-5">
        <KindChoice
          kind={kind}
          onChoose={(chosen) => {
            setKind(chosen);
            action.reset();
          }}
        />
        <LoadError onRetry={plan.reload}>{!isWritten && plan.error?.message}</LoadError>
        <div key={kind} className="grid grid-cols-1 gap-4">
          {source.fields}
        </div>
        <div className={cn("grid grid-cols-1 gap-4", !isWritten && "sm:grid-cols-2")}>
          <TextField name="title" label={t("titleLabel")} placeholder={common("optional")} maxLength={200} />
          {!isWritten && !seesAssistantOnly({ tenant, member }) && (
            <ModelField model={model} planned={plan.data?.model} onChoose={setModel} />
          )}
        </div>
        {!isWritten && <TextField name="focus" label={t("focus")} placeholder={t("focusExample")} maxLength={1000} />}
        <Notice tone={kind === "conversation" ? "warning" : "neutral"}>{t(sharing, { workspace })}</Notice>
        <Notice>{action.error?.message}</Notice>
        <div className="flex justify-end gap-2">
          <Link href="/summaries" prefetch={false} className={buttonClass()}>
            {common("cancel")}
          </Link>
          <Button
            type="submit"
            variant="primary"
            pending={pending}
            disabled={!source.isReady || (!isWritten && !plan.data)}
          >
            {pending ? stage : isWritten ? common("save") : t("submit")}
          </Button>
        </div>
      </Form>
    </SettingsPage>
  );
}
