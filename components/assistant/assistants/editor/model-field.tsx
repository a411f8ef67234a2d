"use client";

import { ChevronDownIcon, XIcon } from "lucide-react";
import type { ReactElement } from "react";
import { useResource } from "@/components/core/api/use-resource";
import { ModelCombobox } from "@/components/gateway/models/model-combobox";
import { ModelName } from "@/components/gateway/models/model-name";
import { Button, IconButton } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import type { ModelChoice } from "@/lib/gateway/models/schema";

type ModelProps = { value: string | null; error: string | undefined; onChange(model: string | null): void };

export function ModelField({ value, error, onChange }: ModelProps): ReactElement {
  const available = useResource<ModelChoice[]>("/api/admin/models/available");
  const hint = available.error && `The providers' lists did not load. ${available.error.message}`;
  return (
    <Field label="Model" hint={hint} error={error}>
      {(control) => (
        <div className="flex items-center gap-1">
          <ModelCombobox
            models={available.error ? [] : available.data}
            value={value ?? undefined}
            allowTyped
            onChoose={onChange}
          >
            <Button {...control} size="large" className="min-w-0 flex-1 justify-between px-3 font-normal">
              {value ? <ModelName model={value} /> : "Whichever the person chats with"}
              <ChevronDownIcon className="text-ink-soft" />
            </Button>
          </ModelCombobox>
          {value && (
            <IconButton label="Clear the model" onClick={() => onChange(null)}>
              <XIcon />
            </IconButton>
          )}
        </div>
      )}
    </Field>
  );
}
