"use client";

import { ChevronDownIcon, XIcon } from "lucide-react";
import type { ReactElement } from "react";
import { Button, IconButton } from "@/components/ui/button";
import type { ControlProps } from "@/components/ui/field";
import type { ModelChoice } from "@/lib/gateway/models/schema";
import { ModelCombobox } from "./model-combobox";
import { ModelName } from "./model-name";

type SelectProps = {
  label: string;
  /** What applies while no model is chosen. */
  unset: string;
  models: ModelChoice[] | undefined;
  value: string | null | undefined;
  onChange(model: string | null): void;
  /** Inside a `Field`, which then labels it. */
  control?: ControlProps;
};

/** An admin's setting that names a model, and can be cleared. */
export function ModelSelect({ label, unset, models, value, onChange, control }: SelectProps): ReactElement {
  return (
    <div className="flex w-full min-w-0 items-center gap-1">
      <ModelCombobox models={models} value={value ?? undefined} allowTyped onChoose={onChange}>
        <Button {...control} size={control && "large"} className="min-w-0 flex-1 justify-between px-3">
          {!control && <span className="sr-only">{label}: </span>}
          {value ? <ModelName model={value} /> : <span className="truncate font-normal text-ink-soft">{unset}</span>}
          <ChevronDownIcon className="text-ink-soft" />
        </Button>
      </ModelCombobox>
      {value && (
        <IconButton label={`Clear: ${label}`} onClick={() => onChange(null)}>
          <XIcon />
        </IconButton>
      )}
    </div>
  );
}
