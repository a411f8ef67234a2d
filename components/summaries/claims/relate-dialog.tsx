"use client";

import { useTranslations } from "next-intl";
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
  const t = useTranslations("claims.relate");
  const common = useTranslations("common");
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
      title={t("title")}
      description={t("quote", { text: claim.text })}
      verb={t("verb")}
      action={action}
      onSubmit={save}
      onClose={onClose}
    >
      <SelectField label={t("relation")} name="relationTypeId" required>
        {glossary.map(
          ({ key, name }) =>
            key && (
              <option key={key} value={key}>
                {name}
              </option>
            ),
        )}
      </SelectField>
      <SelectField label={t("other")} name="targetClaimId" required>
        {claims.map(
          ({ id, text }) =>
            id !== claim.id && (
              <option key={id} value={id}>
                {text.slice(0, 100)}
              </option>
            ),
        )}
      </SelectField>
      <PercentField label={t("confidence")} name="confidence" placeholder={common("optional")} />
      <TextareaField label={t("notes")} name="notes" placeholder={common("optional")} rows={2} maxLength={2000} />
    </FormDialog>
  );
}
