"use client";

import { type ReactElement, useState } from "react";
import { ColorField } from "@/components/agency/brand/color-field";
import { SiteNameFields } from "@/components/agency/brand/site-name-fields";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { SelectField, TextField } from "@/components/ui/field";
import type { CreatedAgency, Plan } from "@/lib/platform/operator/schema";

type NewAgencyProps = { rootHost: string; plans: Plan[]; onCreated(agency: CreatedAgency): void; onClose(): void };

function describePlan({ name, platformTokenAllowance: tokens }: Plan): string {
  if (tokens === 0) return `${name}: their own keys only`;
  return `${name}: ${tokens === null ? "any use" : `${tokens.toLocaleString("en")} tokens a month`} on your keys`;
}

export function NewAgencyDialog({ rootHost, plans, onCreated, onClose }: NewAgencyProps): ReactElement {
  const action = useAction();
  const [color, setColor] = useState("#0a6cff");
  return (
    <FormDialog
      title="New agency"
      description="It gets a site of its own. You get a link with which its owner sets a password."
      verb="Create agency"
      action={action}
      fields={["name", "slug", "primaryColor", "ownerEmail"]}
      onSubmit={async (values) => onCreated(await callApi("POST", "/api/operator/agencies", values))}
      onClose={onClose}
    >
      <SiteNameFields rootHost={rootHost} action={action} />
      <ColorField value={color} onChange={setColor} error={action.fieldError("primaryColor")} />
      <TextField
        label="Owner's email"
        name="ownerEmail"
        type="email"
        required
        error={action.fieldError("ownerEmail")}
      />
      <SelectField label="Plan" name="plan">
        {plans.map((plan) => (
          <option key={plan.id} value={plan.id}>
            {describePlan(plan)}
          </option>
        ))}
      </SelectField>
    </FormDialog>
  );
}
