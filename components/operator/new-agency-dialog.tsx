"use client";

import { type ReactElement, useState } from "react";
import { callApi } from "@/components/api/call-api";
import { useAction } from "@/components/api/use-action";
import { ColorField } from "@/components/brand/color-field";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/feedback";
import { SelectField, TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import type { CreatedAgency, Plan } from "@/lib/operator/schema";
import { slugify } from "@/lib/text/schema";

type NewAgencyProps = { rootHost: string; plans: Plan[]; onCreated(agency: CreatedAgency): void; onClose(): void };

function describePlan({ name, platformTokenAllowance: tokens }: Plan): string {
  if (tokens === 0) return `${name}: their own keys only`;
  return `${name}: ${tokens === null ? "any use" : `${tokens.toLocaleString("en")} tokens a month`} on your keys`;
}

export function NewAgencyDialog({ rootHost, plans, onCreated, onClose }: NewAgencyProps): ReactElement {
  const action = useAction();
  const [name, setName] = useState("");
  const [typedSlug, setTypedSlug] = useState<string>();
  const [color, setColor] = useState("#0a6cff");
  const slug = typedSlug ?? slugify(name);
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
        <TextField
          label="Product name"
          name="name"
          required
          maxLength={60}
          placeholder="Acme Assistant"
          value={name}
          onChange={(event) => setName(event.target.value)}
          error={action.fieldError("name")}
        />
        <TextField
          label="Address"
          name="slug"
          required
          maxLength={40}
          spellCheck={false}
          autoCapitalize="none"
          value={slug}
          onChange={(event) => setTypedSlug(event.target.value)}
          hint={`${slug || "acme"}.${rootHost}`}
          error={action.fieldError("slug")}
        />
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
