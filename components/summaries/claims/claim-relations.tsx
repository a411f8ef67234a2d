"use client";

import { XIcon } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { LoadError } from "@/components/core/api/load-error";
import { useAction } from "@/components/core/api/use-action";
import { useResource } from "@/components/core/api/use-resource";
import { IconButton } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import type { Claim, ClaimRelations } from "@/lib/summaries/claims/schema";
import type { GlossaryEntry } from "@/lib/summaries/glossary/schema";
import { usePercent } from "./percent-field";
import { RelateDialog } from "./relate-dialog";

type RelationsProps = {
  claim: Claim;
  claims: Claim[];
  glossary: GlossaryEntry[];
  isRelating: boolean;
  onChoose(id: string): void;
  onClose(): void;
};

/** The other end of a relation, which may be a claim of another summary. */
function OtherClaim({
  id,
  claims,
  onChoose,
}: { id: string } & Pick<RelationsProps, "claims" | "onChoose">): ReactElement {
  const t = useTranslations("claims.relations");
  const here = claims.find((claim) => claim.id === id);
  const { data } = useResource<Claim>(here ? undefined : `/api/claims/${id}`);
  const look = "text-start underline decoration-line underline-offset-2 hover:decoration-current";
  if (here)
    return (
      <button type="button" dir="auto" className={look} onClick={() => onChoose(id)}>
        {here.text}
      </button>
    );
  return data ? (
    <Link dir="auto" className={look} href={`/summaries/${data.summaryId}`}>
      {data.text}
    </Link>
  ) : (
    <span>{t("elsewhere")}</span>
  );
}

export function ClaimRelationList(props: RelationsProps): ReactElement {
  const t = useTranslations("claims.relations");
  const percent = usePercent();
  const { claim, glossary, isRelating } = props;
  const { data, error, reload } = useResource<ClaimRelations>(`/api/claims/${claim.id}/relations`);
  const removal = useAction({ toastErrors: true });
  const relations = [...(data?.outgoing ?? []), ...(data?.incoming ?? [])];
  return (
    <>
      <LoadError onRetry={reload}>{error?.message}</LoadError>
      {relations.length > 0 && (
        <ul aria-label={t("label")} className="grid grid-cols-1 gap-2 border-t pt-2.5">
          {relations.map(({ id, sourceClaimId, targetClaimId, relationTypeId, confidence, notes }) => {
            const isOutgoing = sourceClaimId === claim.id;
            const name = glossary.find(({ key }) => key === relationTypeId)?.name ?? relationTypeId;
            return (
              <li key={id} className="flex items-start gap-2 text-[13px]">
                <div className="grid min-w-0 flex-1 justify-items-start gap-0.5 wrap-anywhere">
                  <p
                    className={cn("font-medium", relationTypeId === "conflicts-with" ? "text-danger" : "text-ink-soft")}
                  >
                    {t(isOutgoing ? "outgoing" : "incoming", { name })}
                    {confidence !== null && ` (${percent(confidence)})`}
                  </p>
                  <OtherClaim {...props} id={isOutgoing ? targetClaimId : sourceClaimId} />
                  {notes && (
                    <p dir="auto" className="text-ink-soft">
                      {notes}
                    </p>
                  )}
                </div>
                <IconButton
                  label={t("remove")}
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
