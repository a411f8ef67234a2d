"use client";

import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { LoadError } from "@/components/core/api/load-error";
import { useResource } from "@/components/core/api/use-resource";
import { ModelSelect } from "@/components/gateway/models/model-select";
import { Button } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import type { EmbedderSettings } from "@/lib/assistant/knowledge/schema";

const PATH = "/api/admin/knowledge/meaning";

function describeChange(model: string): { title: string; description: string; verb: string } {
  if (model === "off") {
    const description =
      "Keywords go on working. If you turn it on again, every passage is embedded and paid for again.";
    return { title: "Turn off search by meaning?", description, verb: "Turn off" };
  }
  return {
    title: model === "automatic" ? "Choose the model automatically?" : `Use ${model}?`,
    description:
      "Passages that the model has not embedded yet are sent to it, and you pay for that. Search works meanwhile.",
    verb: "Save",
  };
}

function describeChoice({ model, automatic }: EmbedderSettings): string {
  if (model === "off") return "It is off, so only keywords are searched.";
  if (model !== "automatic") return "Every knowledge base uses this model.";
  return automatic
    ? `Your keys give ${automatic}. A client's own key goes first.`
    : "None of your keys has a known embedding model. Choose one, or only keywords are searched.";
}

function EmbedderRow({
  settings,
  onChoose,
}: {
  settings: EmbedderSettings;
  onChoose(model: string): void;
}): ReactElement {
  const { model, available } = settings;
  const isNamed = model !== "automatic" && model !== "off";
  return (
    <Card className="flex flex-wrap items-center gap-2 px-4 py-3">
      <div className="min-w-0 flex-1 basis-40 text-sm">
        <p className="font-medium">Embedding model</p>
        <p className="text-pretty wrap-anywhere text-ink-soft">{describeChoice(settings)}</p>
      </div>
      <div className="w-full sm:w-80">
        <ModelSelect
          label="Embedding model"
          unset={model === "off" ? "Off" : "Automatic"}
          models={available}
          value={isNamed ? model : null}
          onChange={(chosen) => onChoose(chosen ?? "automatic")}
        />
      </div>
    </Card>
  );
}

export function EmbedderSection(): ReactElement {
  const { data, error, reload } = useResource<EmbedderSettings>(PATH);
  const [chosen, setChosen] = useState<string>();
  const isOff = data?.model === "off";
  async function save(): Promise<void> {
    await callApi("PUT", PATH, { model: chosen });
    toast.success("Saved.");
    await reload();
  }
  return (
    <Section
      title="Search by meaning"
      description="Lets assistants find a passage that says the same thing in other words."
      action={
        data && (
          <Button size="small" onClick={() => setChosen(isOff ? "automatic" : "off")}>
            {isOff ? "Turn on" : "Turn off"}
          </Button>
        )
      }
    >
      <LoadError onRetry={reload}>{error?.message}</LoadError>
      {data ? <EmbedderRow settings={data} onChoose={setChosen} /> : !error && <Skeleton className="h-16" />}
      {chosen && (
        <ConfirmDialog
          {...describeChange(chosen)}
          variant={chosen === "off" ? "danger" : "primary"}
          onConfirm={save}
          onClose={() => setChosen(undefined)}
        />
      )}
    </Section>
  );
}
