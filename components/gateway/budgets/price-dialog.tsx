"use client";

import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { TextField } from "@/components/ui/field";
import { NumberField } from "@/components/ui/number-field";
import { DOLLARS } from "@/components/ui/number-unit";
import { MAX_RATE, type Price, type PriceView } from "@/lib/gateway/prices/schema";

type DialogProps = { editing?: PriceView; onSaved(): void; onClose(): void };

const RATES: { name: keyof Price; label: string; placeholder?: string }[] = [
  { name: "input", label: "Input" },
  { name: "output", label: "Output" },
  { name: "cachedInput", label: "Cached input", placeholder: "As input" },
  { name: "cacheWrite", label: "Cache writes", placeholder: "As input" },
  { name: "reasoning", label: "Reasoning", placeholder: "As output" },
  { name: "audioHour", label: "An hour of audio", placeholder: "None" },
];

export function PriceDialog({ editing, onSaved, onClose }: DialogProps): ReactElement {
  const action = useAction();
  async function save({ model, ...typed }: Record<string, string>): Promise<void> {
    // An empty field is no rate at all, which is not a rate of 0.
    const rates = Object.entries(typed).flatMap(([name, value]) => (value === "" ? [] : [[name, Number(value)]]));
    await callApi("PUT", "/api/admin/prices", { model, ...Object.fromEntries(rates) });
    onSaved();
  }
  return (
    <FormDialog
      title="Set a price"
      description="In US dollars for a million tokens. It applies from now on; earlier calls keep their cost."
      verb="Save price"
      action={action}
      fields={["model", ...RATES.map(({ name }) => name)]}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField
        label="Model"
        name="model"
        required
        spellCheck={false}
        autoCapitalize="none"
        placeholder="openai/gpt-6-luna"
        readOnly={Boolean(editing)}
        defaultValue={editing?.model}
        error={action.fieldError("model")}
      />
      <div className="grid grid-cols-2 gap-3">
        {RATES.map((rate) => (
          <NumberField
            key={rate.name}
            {...rate}
            unit={DOLLARS}
            max={MAX_RATE}
            defaultValue={editing?.price?.[rate.name]}
            error={action.fieldError(rate.name)}
          />
        ))}
      </div>
    </FormDialog>
  );
}
