"use client";

import { XIcon } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { callApi } from "@/components/api/call-api";
import { FormDialog } from "@/components/api/form-dialog";
import { LoadError } from "@/components/api/load-error";
import { useAction } from "@/components/api/use-action";
import { useResource } from "@/components/api/use-resource";
import { IconButton } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { SelectField, TextareaField } from "@/components/ui/field";
import type { Claim, ClaimRelations } from "@/lib/claims/schema";
import type { GlossaryEntry } from "@/lib/glossary/schema";
import { fromPercent, PercentField, toPercent } from "./percent-field";

type RelationsProps = {
  claim: Claim;
  claims: Claim[];
  glossary: GlossaryEntry[];
  isRelating: boolean;
  onChoose(id: string): void;
  onClose(): void;
};

function RelateDialog({
  claim,
  claims,
  glossary,
  onSaved,
  onClose,
}: RelationsProps & { onSaved(): void }): ReactElement {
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
      description={claim.text}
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
      <PercentField label="Confidence (%)" name="confidence" />
      <TextareaField label="Notes" name="notes" rows={2} maxLength={2000} />
    </FormDialog>
  );
}

/** The other end of a relation, which may be a claim of another summary. */
function OtherClaim({
  id,
  claims,
  onChoose,
}: { id: string } & Pick<RelationsProps, "claims" | "onChoose">): ReactElement {
  const here = claims.find((claim) => claim.id === id);
  const { data } = useResource<Claim>(here ? undefined : `/api/claims/${id}`);
  const look = "text-left underline decoration-line underline-offset-2 hover:decoration-current";
  if (here)
    return (
      <button type="button" className={look} onClick={() => onChoose(id)}>
        {here.text}
      </button>
    );
  return data ? (
    <Link className={look} href={`/summaries/${data.summaryId}`}>
      {data.text}
    </Link>
  ) : (
    <span>A claim of another summary</span>
  );
}

export function ClaimRelationList(props: RelationsProps): ReactElement {
  const { claim, glossary, isRelating } = props;
  const { data, error, reload } = useResource<ClaimRelations>(`/api/claims/${claim.id}/relations`);
  const removal = useAction({ toastErrors: true });
  const relations = [...(data?.outgoing ?? []), ...(data?.incoming ?? [])];
  return (
    <>
      <LoadError onRetry={reload}>{error?.message}</LoadError>
      {relations.length > 0 && (
        <ul aria-label="Relations" className="grid grid-cols-1 gap-2 border-t pt-2.5">
          {relations.map(({ id, sourceClaimId, targetClaimId, relationTypeId, confidence, notes }) => {
            const isOutgoing = sourceClaimId === claim.id;
            const name = glossary.find(({ key }) => key === relationTypeId)?.name ?? relationTypeId;
            return (
              <li key={id} className="flex items-start gap-2 text-[13px]">
                <div className="grid min-w-0 flex-1 justify-items-start gap-0.5 wrap-anywhere">
                  <p
                    className={cn("font-medium", relationTypeId === "conflicts-with" ? "text-danger" : "text-ink-soft")}
                  >
                    {isOutgoing ? `This claim ${name}` : `Another claim ${name} this one`}
                    {confidence !== null && ` (${toPercent(confidence)}%)`}
                  </p>
                  <OtherClaim {...props} id={isOutgoing ? targetClaimId : sourceClaimId} />
                  {notes && <p className="text-ink-soft">{notes}</p>}
                </div>
                <IconButton
                  label="Remove the relation"
                  disabled={removal.pending}
                  onClick={() => removal.run(() => callApi("DELETE", `/api/claims/relations/${id}`).then(reload))}
                >
                  <XIcon />
                </IconButton>
              </li>
            );
          })}
        </ul>
      )}
      {isRelating && <RelateDialog {...props} onSaved={reload} />}
    </>
  );
}
