"use client";

import { Link2Icon, PencilIcon, PlusIcon, Trash2Icon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useState } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Badge } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import type { Claim } from "@/lib/summaries/claims/schema";
import type { GlossaryEntry } from "@/lib/summaries/glossary/schema";
import { type ClaimDraft, readGloss } from "./claim-dialog";
import { ClaimRelationList } from "./claim-relations";
import { usePercent } from "./percent-field";

export type ClaimTreeProps = {
  /** Every claim of the summary, flat and unfiltered. */
  claims: Claim[];
  glossary: GlossaryEntry[];
  text: string;
  chosenId: string | undefined;
  onChoose(id: string | undefined): void;
  onEdit(draft: ClaimDraft): void;
  onDelete(claim: Claim): void;
};

function GlossText({ claim, glossary }: { claim: Claim; glossary: GlossaryEntry[] }): ReactNode {
  // A program may store a gloss that is not the claim's words.
  if (readGloss(claim.gloss) !== claim.text) return claim.text;
  let offset = 0;
  return claim.gloss.map(({ type, content, refId }) => {
    offset += content.length;
    if (type === "text" || !content) return content;
    return (
      <span
        key={offset}
        className="font-medium text-accent-text"
        title={glossary.find(({ id }) => id === refId)?.definition}
      >
        {content}
      </span>
    );
  });
}

function ClaimDetails({ claim, ...tree }: ClaimTreeProps & { claim: Claim }): ReactElement {
  const t = useTranslations("claims.tree");
  const common = useTranslations("common");
  const [isRelating, setRelating] = useState(false);
  return (
    <div className="grid grid-cols-1 gap-2.5 px-3.5 pb-3">
      {/* On a narrow screen the summary is out of sight, so the source is repeated here. */}
      {claim.textSpans.map(({ charStart, charEnd }) => (
        <blockquote
          dir="auto"
          key={`${charStart}-${charEnd}`}
          className="border-s-2 ps-2.5 text-[13px] wrap-anywhere text-ink-soft @2xl:hidden"
        >
          {tree.text.slice(charStart, charEnd)}
        </blockquote>
      ))}
      {claim.notes && (
        <p dir="auto" className="text-[13px] wrap-anywhere whitespace-pre-wrap text-ink-soft">
          {claim.notes}
        </p>
      )}
      <div className="flex flex-wrap gap-1.5">
        <Button size="small" onClick={() => tree.onEdit({ claim })}>
          <PencilIcon />
          {common("edit")}
        </Button>
        <Button size="small" aria-label={t("addSubclaim")} onClick={() => tree.onEdit({ parentId: claim.id })}>
          <PlusIcon />
          {t("subclaim")}
        </Button>
        <Button size="small" disabled={tree.claims.length < 2} onClick={() => setRelating(true)}>
          <Link2Icon />
          {t("relate")}
        </Button>
        <IconButton label={t("delete")} className="ms-auto" onClick={() => tree.onDelete(claim)}>
          <Trash2Icon />
        </IconButton>
      </div>
      <ClaimRelationList {...tree} claim={claim} isRelating={isRelating} onClose={() => setRelating(false)} />
    </div>
  );
}

export function ClaimTree({ branch, ...tree }: ClaimTreeProps & { branch: Claim[] }): ReactElement {
  const t = useTranslations("claims.tree");
  const percent = usePercent();
  return (
    <ul className="grid grid-cols-1 gap-2">
      {branch.map((claim) => {
        const { id, confidence, subclaims = [] } = claim;
        const isChosen = id === tree.chosenId;
        const claimer = readGloss(claim.claimerGloss);
        const verb = readGloss(claim.claimRelation);
        const facts = [
          confidence !== null && t("confidence", { percent: percent(confidence) }),
          claimer && (verb ? `${claimer} ${verb}` : t("saysSo", { claimer })),
          claim.modelUsed,
        ];
        return (
          <li key={id}>
            <Card className={cn(isChosen && "border-accent-text")}>
              <button
                type="button"
                aria-expanded={isChosen}
                className="grid w-full grid-cols-1 gap-1 rounded-xl px-3.5 py-2.5 text-start wrap-anywhere"
                onClick={() => tree.onChoose(isChosen ? undefined : id)}
              >
                <span dir="auto" className="text-sm leading-relaxed">
                  <GlossText claim={claim} glossary={tree.glossary} />
                </span>
                <span className="flex flex-wrap items-center gap-x-2 gap-y-1 text-xs text-ink-soft">
                  {claim.textSpans.length === 0 && <Badge tone="warning">{t("noSource")}</Badge>}
                  {facts.filter(Boolean).join(" · ")}
                </span>
              </button>
              {isChosen && <ClaimDetails {...tree} claim={tree.claims.find((whole) => whole.id === id) ?? claim} />}
            </Card>
            {subclaims.length > 0 && (
              <div className="mt-2 ms-2 border-s ps-2.5">
                <ClaimTree {...tree} branch={subclaims} />
              </div>
            )}
          </li>
        );
      })}
    </ul>
  );
}
