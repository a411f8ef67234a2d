"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Checkbox } from "@/components/ui/checkbox";
import { SelectField, TextareaField, TextField } from "@/components/ui/field";
import { type Claim, flattenClaims, type GlossItem, MAX_CLAIM_CHARACTERS } from "@/lib/summaries/claims/schema";
import { fromPercent, PercentField, toPercent } from "./percent-field";
import type { Passage } from "./summary-source";

/** A claim to edit, or what a new one starts from. */
export type ClaimDraft = { claim?: Claim; parentId?: string; passage?: Passage };

type ClaimDialogProps = ClaimDraft & {
  summaryId: string;
  claims: Claim[];
  onSaved(claim: Claim): void;
  onClose(): void;
};

export const readGloss = (gloss: GlossItem[]): string => gloss.map(({ content }) => content).join("");

export function ClaimDialog({
  summaryId,
  claims,
  claim,
  parentId,
  passage,
  onSaved,
  onClose,
}: ClaimDialogProps): ReactElement {
  const t = useTranslations("claims.form");
  const common = useTranslations("common");
  const action = useAction();
  const own = new Set(flattenClaims(claim ? [claim] : []).map(({ id }) => id));
  const parents = claims.filter(({ id }) => !own.has(id));
  const before: Record<string, string> = {
    text: claim?.text ?? passage?.words ?? "",
    confidence: typeof claim?.confidence === "number" ? String(toPercent(claim.confidence)) : "",
    claimer: readGloss(claim?.claimerGloss ?? []),
    parentClaimId: claim?.parentClaimId ?? parentId ?? "",
    notes: claim?.notes ?? "",
  };

  /** An edit sends only what was changed, and so undoes nothing that a colleague changed meanwhile. */
  async function save(values: Record<string, string>): Promise<void> {
    const isSent = (name: string): boolean => name in values && (!claim || values[name] !== before[name]);
    const claimer = values.claimer?.trim();
    const body = {
      ...(isSent("text") && { text: values.text }),
      ...(isSent("confidence") && { confidence: fromPercent(values.confidence) }),
      ...(isSent("claimer") && {
        claimerType: claimer ? "entity" : null,
        claimerGloss: claimer ? [{ type: "text", content: claimer }] : [],
      }),
      ...(isSent("parentClaimId") && { parentClaimId: values.parentClaimId || null }),
      ...(isSent("notes") && { notes: values.notes || null }),
      ...(passage && (!claim || values.useSource) && { textSpans: [passage.span] }),
    };
    onSaved(
      await (claim
        ? callApi<Claim>("PUT", `/api/claims/${claim.id}`, body)
        : callApi<Claim>("POST", `/api/summaries/${summaryId}/claims`, body)),
    );
  }
  return (
    <FormDialog
      title={claim ? t("editTitle") : parentId ? t("subclaimTitle") : t("newTitle")}
      description={passage && !claim ? t("withPassage") : t("withoutPassage")}
      verb={common("save")}
      action={action}
      fields={["text", "confidence", "parentClaimId", "notes"]}
      onSubmit={save}
      onClose={onClose}
    >
      <TextareaField
        label={t("text")}
        name="text"
        rows={3}
        required
        maxLength={MAX_CLAIM_CHARACTERS}
        defaultValue={before.text}
        error={action.fieldError("text")}
      />
      <div className="grid grid-cols-2 gap-3">
        <TextField
          label={t("claimer")}
          name="claimer"
          placeholder={common("optional")}
          maxLength={200}
          defaultValue={before.claimer}
        />
        <PercentField
          label={t("confidence")}
          name="confidence"
          placeholder={common("optional")}
          defaultValue={before.confidence}
          error={action.fieldError("confidence")}
        />
      </div>
      {parents.length > 0 && (
        <SelectField
          label={t("parent")}
          name="parentClaimId"
          defaultValue={before.parentClaimId}
          error={action.fieldError("parentClaimId")}
        >
          <option value="">{t("noParent")}</option>
          {parents.map(({ id, text }) => (
            <option key={id} value={id}>
              {text.slice(0, 100)}
            </option>
          ))}
        </SelectField>
      )}
      <TextareaField
        label={t("notes")}
        name="notes"
        placeholder={common("optional")}
        rows={2}
        maxLength={2000}
        defaultValue={before.notes}
        error={action.fieldError("notes")}
      />
      {claim && passage && <Checkbox name="useSource">{t("useSource")}</Checkbox>}
    </FormDialog>
  );
}
