"use client";

import { ChevronDownIcon } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/api/call-api";
import { useAction } from "@/components/api/use-action";
import { useResource } from "@/components/api/use-resource";
import { ModelCombobox } from "@/components/models/model-combobox";
import { SettingsPage } from "@/components/settings/settings-page";
import { useSite } from "@/components/shell/site-context";
import { Button, buttonClass } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Notice } from "@/components/ui/feedback";
import { Field, TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import type { ModelMenu } from "@/lib/models/schema";
import type { SamplingPlan, Summary, SummarySource } from "@/lib/summaries/schema";
import { SOURCE_KINDS } from "./source-kinds";
import { useSource } from "./use-source";

function KindChoice({ kind, onChoose }: { kind: SummarySource; onChoose(kind: SummarySource): void }): ReactElement {
  return (
    <div role="radiogroup" aria-label="Source" className="grid grid-cols-3 gap-2 sm:grid-cols-6">
      {(Object.keys(SOURCE_KINDS) as SummarySource[]).map((each) => {
        const { label, icon: Picture } = SOURCE_KINDS[each];
        return (
          <label
            key={each}
            className="relative grid justify-items-center gap-1.5 rounded-xl border bg-surface px-1 py-3 text-[13px] font-medium outline-accent-text hover:bg-muted has-checked:border-accent-text has-checked:bg-accent-soft has-checked:text-accent-text has-focus-visible:outline-2"
          >
            <input
              type="radio"
              name="source"
              className="absolute inset-0 size-full cursor-pointer opacity-0"
              checked={each === kind}
              onChange={() => onChoose(each)}
            />
            <Picture className="size-4.5" />
            {label}
          </label>
        );
      })}
    </div>
  );
}

type ModelFieldProps = { model: string | undefined; planned: string | null | undefined; onChoose(id: string): void };

function ModelField({ model, planned, onChoose }: ModelFieldProps): ReactElement {
  const models = useResource<ModelMenu>("/api/models").data?.models ?? [];
  const value = model ?? planned ?? undefined;
  return (
    <Field label="Model">
      {(control) => (
        <ModelCombobox models={models} value={value} onChoose={onChoose}>
          <Button {...control} size="large" className="min-w-0 justify-between px-3 font-normal">
            <span className="truncate">{models.find(({ id }) => id === value)?.name ?? "Default"}</span>
            <ChevronDownIcon className="text-ink-soft" />
          </Button>
        </ModelCombobox>
      )}
    </Field>
  );
}

export function NewSummaryScreen(): ReactElement {
  const router = useRouter();
  const { member, workspaces } = useSite();
  const { workspaceId } = member;
  const [kind, setKind] = useState<SummarySource>("video");
  const [model, setModel] = useState<string>();
  const [stage, setStage] = useState("");
  const [isLeaving, setLeaving] = useState(false);
  const action = useAction();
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
      router.push(`/summaries/${id}`);
    });

  const retry = (
    <Button size="small" onClick={plan.reload}>
      Try again
    </Button>
  );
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
        <Notice action={retry}>{!isWritten && plan.error?.message}</Notice>
        <div key={kind} className="grid grid-cols-1 gap-4">
          {source.fields}
        </div>
        <div className={cn("grid grid-cols-1 gap-4", !isWritten && "sm:grid-cols-2")}>
          <TextField name="title" label="Title" placeholder="Optional" maxLength={200} />
          {!isWritten && <ModelField model={model} planned={plan.data?.model} onChoose={setModel} />}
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
