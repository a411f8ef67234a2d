"use client";

import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Checkbox } from "@/components/ui/checkbox";
import { SelectField, TextField } from "@/components/ui/field";
import { NumberField } from "@/components/ui/number-field";
import { DOLLARS } from "@/components/ui/number-unit";
import { FEATURES } from "@/lib/core/tenants/schema";
import { FEATURE_LABELS, type PlanTerms, STARTING_PLAN, type StoredPlan } from "@/lib/platform/plans/schema";

type DialogProps = { editing?: StoredPlan; sellsOnline: boolean; onSaved(): void; onClose(): void };

const FIELDS = [
  "name",
  "monthlyPriceUsd",
  "allowance",
  "cap",
  "seats",
  "knowledgeMegabytes",
  "overagePriceUsd",
  "stripePriceId",
  "stripeOveragePriceId",
] as const;
const LIMIT = { decimals: 0, placeholder: "No limit" };
const TOKENS = { ...LIMIT, unit: { things: "tokens" } };
const PRICE = { unit: DOLLARS, required: true };

function readTerms(values: Record<string, string>): object {
  const limit = (name: string): number | null => (values[name] ? Number(values[name]) : null);
  return {
    name: values.name,
    monthlyPriceUsd: limit("monthlyPriceUsd"),
    allowance: limit("allowance"),
    cap: limit("cap"),
    seats: limit("seats"),
    knowledgeMegabytes: limit("knowledgeMegabytes"),
    features: FEATURES.filter((feature) => values[feature]),
    overage: values.overage,
    overagePriceUsd: limit("overagePriceUsd") ?? 0,
    isListed: Boolean(values.isListed),
    stripePriceId: values.stripePriceId || null,
    stripeOveragePriceId: values.stripeOveragePriceId || null,
  };
}

export function PlanDialog({ editing, sellsOnline, onSaved, onClose }: DialogProps): ReactElement {
  const action = useAction();
  const [overage, setOverage] = useState(editing?.overage ?? "off");
  const start: Partial<PlanTerms> = editing ?? { allowance: 0, isListed: true, features: [...FEATURES] };
  const canSell = (sellsOnline || Boolean(editing?.stripePriceId)) && editing?.id !== STARTING_PLAN;
  const field = (name: (typeof FIELDS)[number]) => ({
    name,
    defaultValue: start[name] ?? "",
    error: action.fieldError(name),
  });

  async function save(terms: object): Promise<void> {
    await (editing
      ? callApi("PUT", `/api/operator/plans/${editing.id}`, terms)
      : callApi("POST", "/api/operator/plans", terms));
    onSaved();
  }
  return (
    <FormDialog
      title={editing ? `Edit ${editing.name}` : "New plan"}
      description="Limits apply at once. Lowering one removes nobody, deletes nothing and stops no domain."
      verb="Save plan"
      action={action}
      fields={FIELDS}
      onSubmit={(values) => save(readTerms(values))}
      onClose={onClose}
    >
      <TextField label="Name" required maxLength={40} {...field("name")} />
      <div className="grid grid-cols-2 gap-x-3 gap-y-4">
        <NumberField label="Dollars a month" {...PRICE} {...field("monthlyPriceUsd")} />
        <NumberField label="Seats" {...LIMIT} unit={{ things: "seats" }} min={1} {...field("seats")} />
        <NumberField label="Allowance" hint="Tokens a month on your keys." {...TOKENS} {...field("allowance")} />
        <NumberField label="Total cap" hint="Tokens a month on any key." {...TOKENS} {...field("cap")} />
        <NumberField
          label="Knowledge"
          className="col-span-2"
          hint="Megabytes of sources."
          {...LIMIT}
          unit={{ things: "MB" }}
          {...field("knowledgeMegabytes")}
        />
      </div>
      <SelectField
        label="Past the allowance"
        name="overage"
        value={overage}
        onChange={({ target }) => setOverage(target.value as PlanTerms["overage"])}
      >
        <option value="off">Stop</option>
        <option value="manual">Go on, and I bill by hand</option>
        {canSell && <option value="stripe">Go on, and Stripe bills subscribers</option>}
      </SelectField>
      {overage !== "off" && (
        <NumberField label="Dollars for a million more tokens" {...PRICE} {...field("overagePriceUsd")} />
      )}
      {canSell && (
        <TextField
          label="Stripe price"
          placeholder="price_…"
          hint="Without one, only you can assign this plan."
          {...field("stripePriceId")}
        />
      )}
      {overage === "stripe" && (
        <TextField label="Stripe metered price" placeholder="price_…" required {...field("stripeOveragePriceId")} />
      )}
      <fieldset className="grid gap-2">
        <legend className="mb-2 text-sm font-medium">Features</legend>
        {FEATURES.map((feature) => (
          <Checkbox key={feature} name={feature} defaultChecked={start.features?.includes(feature)}>
            {FEATURE_LABELS[feature]}
          </Checkbox>
        ))}
      </fieldset>
      <div className="border-t pt-4">
        <Checkbox name="isListed" defaultChecked={start.isListed}>
          Show this plan to every agency
        </Checkbox>
      </div>
    </FormDialog>
  );
}
