"use client";

import { BookOpenIcon, ListChecksIcon, PlusIcon, SparklesIcon, Trash2Icon } from "lucide-react";
import Link from "next/link";
import { useFormatter, useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { LoadError } from "@/components/core/api/load-error";
import { useResource } from "@/components/core/api/use-resource";
import { Button } from "@/components/ui/button";
import { Badge, EmptyState, Notice, Skeleton } from "@/components/ui/feedback";
import { MenuItem, MoreMenu } from "@/components/ui/menu";
import { type Claim, type ClaimFilter, filterClaims, flattenClaims } from "@/lib/summaries/claims/schema";
import type { Glossary } from "@/lib/summaries/glossary/schema";
import { ClaimDialog, type ClaimDraft } from "./claim-dialog";
import { ClaimFilters } from "./claim-filters";
import { ClaimTree } from "./claim-tree";
import { ExtractDialog } from "./extract-dialog";
import { ExtractionProgress } from "./extraction-progress";
import { type Passage, SummarySource } from "./summary-source";
import { useExtraction } from "./use-extraction";

type WorkbenchProps = { summaryId: string; text: string };
type OpenDialog =
  { kind: "extract" | "clear" } | { kind: "edit"; draft: ClaimDraft } | { kind: "delete"; claim: Claim };

function Workbench({ summaryId, text }: WorkbenchProps): ReactElement {
  const t = useTranslations("claims.workbench");
  const common = useTranslations("common");
  const format = useFormatter();
  const path = `/api/summaries/${summaryId}/claims`;
  const { data: roots, error, reload } = useResource<Claim[]>(path);
  const glossary = useResource<Glossary>(`/api/glossary?summaryId=${summaryId}`).data?.entries ?? [];
  const extraction = useExtraction(summaryId, reload);
  const [filter, setFilter] = useState<ClaimFilter>({});
  const [chosenId, setChosenId] = useState<string>();
  const [dialog, setDialog] = useState<OpenDialog>();
  const [passage, setPassage] = useState<Passage>();
  const claims = flattenClaims(roots ?? []);
  const shown = filterClaims(roots ?? [], filter);
  const close = (): void => setDialog(undefined);
  const edit = (draft: ClaimDraft): void => setDialog({ kind: "edit", draft: { ...draft, passage } });
  const subclaimCount = dialog?.kind === "delete" ? flattenClaims(dialog.claim.subclaims ?? []).length : 0;

  function choose(id: string | undefined): void {
    setChosenId(id);
    if (id && !flattenClaims(shown).some((claim) => claim.id === id)) setFilter({});
  }
  return (
    <div className="@container">
      <div className="grid grid-cols-1 items-start gap-6 @2xl:grid-cols-2">
        <SummarySource
          text={text}
          spans={claims.find(({ id }) => id === chosenId)?.textSpans ?? []}
          onSelect={setPassage}
        />
        <section aria-label={t("title")} className="grid grid-cols-1 gap-3">
          <div className="flex flex-wrap items-center gap-1.5">
            <h2 className="me-auto text-[15px] font-semibold">
              {t("title")} {claims.length > 0 && <Badge>{format.number(claims.length)}</Badge>}
            </h2>
            <Button size="small" aria-label={t("addLabel")} onClick={() => edit({})}>
              <PlusIcon />
              {common("add")}
            </Button>
            <Button
              size="small"
              variant="primary"
              disabled={extraction.isRunning}
              onClick={() => setDialog({ kind: "extract" })}
            >
              <SparklesIcon />
              {t("extract")}
            </Button>
            <MoreMenu label={t("more")}>
              <MenuItem asChild>
                <Link href={`/glossary?summaryId=${summaryId}`}>
                  <BookOpenIcon />
                  {t("glossary")}
                </Link>
              </MenuItem>
              {claims.length > 0 && (
                <MenuItem danger onSelect={() => setDialog({ kind: "clear" })}>
                  <Trash2Icon />
                  {t("clear")}
                </MenuItem>
              )}
            </MoreMenu>
          </div>
          <ExtractionProgress extraction={extraction} />
          <LoadError onRetry={reload}>{error?.message}</LoadError>
          {!roots && !error && <Skeleton className="h-40" />}
          {roots?.length === 0 && !extraction.isRunning && (
            <EmptyState icon={ListChecksIcon} title={t("empty")}>
              {t("emptyHint")}
            </EmptyState>
          )}
          {claims.length > 0 && <ClaimFilters claims={claims} filter={filter} onChange={setFilter} />}
          {claims.length > 0 && shown.length === 0 && (
            <Notice
              tone="neutral"
              action={
                <Button size="small" onClick={() => setFilter({})}>
                  {t("showAll")}
                </Button>
              }
            >
              {t("noMatch")}
            </Notice>
          )}
          <ClaimTree
            branch={shown}
            {...{ claims, glossary, text, chosenId }}
            onChoose={choose}
            onEdit={edit}
            onDelete={(claim) => setDialog({ kind: "delete", claim })}
          />
        </section>
      </div>
      {dialog?.kind === "extract" && <ExtractDialog extraction={extraction} claims={claims} onClose={close} />}
      {dialog?.kind === "edit" && (
        <ClaimDialog
          {...dialog.draft}
          summaryId={summaryId}
          claims={claims}
          onClose={close}
          onSaved={({ id }) => {
            choose(id);
            reload();
          }}
        />
      )}
      {dialog?.kind === "delete" && (
        <ConfirmDialog
          title={t("deleteTitle")}
          verb={common("delete")}
          description={t("deleteWarning", { subclaims: subclaimCount })}
          onConfirm={() => callApi("DELETE", `/api/claims/${dialog.claim.id}`).then(reload)}
          onClose={close}
        />
      )}
      {dialog?.kind === "clear" && (
        <ConfirmDialog
          title={t("clearTitle")}
          verb={t("clearVerb")}
          description={t("clearWarning")}
          onConfirm={() => callApi("DELETE", path).then(reload)}
          onClose={close}
        />
      )}
    </div>
  );
}

/** A summary's text beside its claims. An edit of the text starts it afresh, since spans belong to one text. */
export function ClaimsWorkbench({ summaryId, text }: WorkbenchProps): ReactElement {
  return <Workbench key={`${summaryId}:${text}`} summaryId={summaryId} text={text} />;
}
