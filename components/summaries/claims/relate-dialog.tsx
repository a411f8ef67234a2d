"use client";

import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { SelectField, TextareaField } from "@/components/ui/field";
import type { Claim } from "@/lib/summaries/claims/schema";
import type { GlossaryEntry } from "@/lib/summaries/glossary/schema";
import { fromPercent, PercentField } from "./percent-field";

type RelateProps = { claim: Claim; claims: Claim[]; glossary: GlossaryEntry[]; onSaved(): void; onClose(): void };

export function RelateDialog({ claim, claims, glossary, onSaved, onClose }: RelateProps): ReactElement {
  const action = useAction();
  async function save(values: Record<string, string>): Promise<void> {
    await callApi("POST", `/api/claims/${claim.id}/relations`, {
      ...values,
      confidence: fromPercent(values.confidence),
      notes: values.notes || null,
    });
    onSaved();
  }
  return (
    <FormDialog
      title="Relate the claim"
      description={`“${claim.text}”`}
      verb="Relate"
      action={action}
      onSubmit={save}
      onClose={onClose}
    >
      <SelectField label="Relation" name="relationTypeId" required>
        {glossary.map(
          ({ key, name }) =>
            key && (
              <option key={key} value={key}>
                {name}
              </option>
            ),
        )}
      </SelectField>
      <SelectField label="Other claim" name="targetClaimId" required>
        {claims.map(
          ({ id, text }) =>
            id !== claim.id && (
              <option key={id} value={id}>
                {text.slice(0, 100)}
              </option>
            ),
        )}
      </SelectField>
      <PercentField label="Confidence (%)" name="confidence" placeholder="Optional" />
      <TextareaField label="Notes" name="notes" placeholder="Optional" rows={2} maxLength={2000} />
    </FormDialog>
  );
}
