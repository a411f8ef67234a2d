"use client";

import Link from "next/link";
import { useRouter } from "next/navigation";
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
  const source = useSource(kind, workspaceId, plan.data?.sampling);
  const isWritten = kind === "written";
  const pending = action.pending || isLeaving;
  const readers = `everyone in ${workspaces.find(({ id }) => id === workspaceId)?.name ?? "this workspace"}, and admins,`;

  const submit = ({ title, focus }: Record<string, string>): Promise<boolean> =>
    action.run(async () => {
      const material = await source.prepare(setStage);
      setStage(isWritten ? "Saving…" : "Summarising…");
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
      else toast.success("Your summary is ready.", { action: { label: "Open", onClick: show } });
    });

  return (
    <SettingsPage
      title="New summary"
      description="Choose what to summarise. You can edit the result, and extract its claims."
    >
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
          <TextField name="title" label="Title" placeholder="Optional" maxLength={200} />
          {!isWritten && !seesAssistantOnly({ tenant, member }) && (
            <ModelField model={model} planned={plan.data?.model} onChoose={setModel} />
          )}
        </div>
        {!isWritten && (
          <TextField
            name="focus"
            label="What to focus on"
            placeholder="Optional, such as prices and dates"
            maxLength={1000}
          />
        )}
        <Notice tone={kind === "conversation" ? "warning" : "neutral"}>
          {kind === "conversation"
            ? `This chat is private, but its summary will not be: ${readers} will be able to read it.`
            : `Summaries are shared: ${readers} will be able to read this one${kind === "audio" ? " and its transcript" : ""}.`}
        </Notice>
        <Notice>{action.error?.message}</Notice>
        <div className="flex justify-end gap-2">
          <Link href="/summaries" prefetch={false} className={buttonClass()}>
            Cancel
          </Link>
          <Button
            type="submit"
            variant="primary"
            pending={pending}
            disabled={!source.isReady || (!isWritten && !plan.data)}
          >
            {pending ? stage : isWritten ? "Save" : "Summarise"}
          </Button>
        </div>
      </Form>
    </SettingsPage>
  );
}
