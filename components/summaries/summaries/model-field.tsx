"use client";

import { ChevronDownIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useResource } from "@/components/core/api/use-resource";
import { ModelCombobox } from "@/components/gateway/models/model-combobox";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import type { ModelMenu } from "@/lib/gateway/models/schema";

type ModelFieldProps = { model: string | undefined; planned: string | null | undefined; onChoose(id: string): void };

export function ModelField({ model, planned, onChoose }: ModelFieldProps): ReactElement {
  const t = useTranslations("summaries.new");
  const { data, error } = useResource<ModelMenu>("/api/models");
  const models = error ? [] : data?.models;
  const value = model ?? planned ?? undefined;
  return (
    <Field label={t("model")}>
      {(control) => (
        <ModelCombobox models={models} value={value} onChoose={onChoose}>
          <Button {...control} size="large" className="min-w-0 justify-between px-3 font-normal">
            <span className="truncate">{models?.find(({ id }) => id === value)?.name ?? t("defaultModel")}</span>
            <ChevronDownIcon className="text-ink-soft" />
          </Button>
        </ModelCombobox>
      )}
    </Field>
  );
}
