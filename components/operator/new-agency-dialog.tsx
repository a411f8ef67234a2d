"use client";

import { type ReactElement, useState } from "react";
import { callApi } from "@/components/api/call-api";
import { useAction } from "@/components/api/use-action";
import { ColorField } from "@/components/brand/color-field";
import { SiteNameFields } from "@/components/onboarding/site-name-fields";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/feedback";
import { SelectField, TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import type { CreatedAgency, Plan } from "@/lib/operator/schema";

type NewAgencyProps = { rootHost: string; plans: Plan[]; onCreated(agency: CreatedAgency): void; onClose(): void };

function describePlan({ name, platformTokenAllowance: tokens }: Plan): string {
  if (tokens === 0) return `${name}: their own keys only`;
  return `${name}: ${tokens === null ? "any use" : `${tokens.toLocaleString("en")} tokens a month`} on your keys`;
}

export function NewAgencyDialog({ rootHost, plans, onCreated, onClose }: NewAgencyProps): ReactElement {
  const action = useAction();
  const [color, setColor] = useState("#0a6cff");
  return (
    <Dialog
      title="New agency"
      description="It gets a site of its own. You get a link with which its owner sets a password."
      locked={action.pending}
      onClose={onClose}
    >
      <Form
        pending={action.pending}
        onSubmit={(values) =>
          action.run(async () => onCreated(await callApi("POST", "/api/operator/agencies", values)))
        }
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
        <Notice>{action.formError("name", "slug", "primaryColor", "ownerEmail")}</Notice>
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" pending={action.pending}>
            Create agency
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
