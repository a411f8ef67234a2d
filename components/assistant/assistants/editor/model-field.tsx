"use client";

import type { ReactElement } from "react";
import { useResource } from "@/components/core/api/use-resource";
import { ModelSelect } from "@/components/gateway/models/model-select";
import { Field } from "@/components/ui/field";
import type { ModelChoice } from "@/lib/gateway/models/schema";

type ModelProps = { value: string | null; error: string | undefined; onChange(model: string | null): void };

export function ModelField({ value, error, onChange }: ModelProps): ReactElement {
  const available = useResource<ModelChoice[]>("/api/admin/models/available");
  const hint = available.error && `The providers' lists did not load. ${available.error.message}`;
  return (
    <Field label="Model" hint={hint} error={error}>
      {(control) => (
        <ModelSelect
          label="Model"
          unset="Whichever the person chats with"
          models={available.error ? [] : available.data}
          {...{ value, onChange, control }}
        />
      )}
    </Field>
  );
}
