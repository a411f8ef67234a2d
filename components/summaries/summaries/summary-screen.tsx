"use client";

import { PencilIcon, Trash2Icon } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useKeptState } from "@/components/core/api/use-kept-state";
import { useSite } from "@/components/core/site/site-context";
import { ClaimsWorkbench } from "@/components/summaries/claims/claims-workbench";
import { BackLink } from "@/components/ui/back-link";
import { Button, IconButton } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy";
import { DisclosureHeading } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/feedback";
import type { Summary } from "@/lib/summaries/summaries/schema";
import { type SummaryEdit, SummaryEditor } from "./summary-editor";
import { SummaryFacts } from "./summary-facts";

export function SummaryScreen({ summary }: { summary: Summary }): ReactElement {
  const t = useTranslations("summaries.summary");
  const common = useTranslations("common");
  const router = useRouter();
  const workspace = useSite().workspaces.find(({ id }) => id === summary.workspaceId)?.name;
  const [edit, setEdit] = useKeptState<SummaryEdit>(`summary:${summary.id}`);
  const [isDeleting, setDeleting] = useState(false);
  const [saved, setSaved] = useState(summary);
  const current = saved.version > summary.version ? saved : summary;
  const { id, title, text, version, transcript, modelName, canEdit } = current;
  return (
    <div className="mx-auto grid max-w-6xl grid-cols-1 gap-6 px-4 pt-2 pb-20 sm:px-8 md:pt-8">
      <header className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
        <div className="min-w-0 flex-1 basis-72 wrap-anywhere">
          <BackLink href="/summaries">{t("back")}</BackLink>
          <h1 className="text-2xl font-semibold tracking-tight">
            <bdi>{title}</bdi>
          </h1>
          <p className="mt-1.5 text-sm text-ink-soft">
            <SummaryFacts summary={current} />
            {current.source === "video" && ` · ${transcript ? t("withSound") : t("framesOnly")}`}
            {modelName && (
              <>
                {" "}
                · <bdi>{modelName}</bdi>
              </>
            )}
            {workspace && ` · ${t("sharedWith", { workspace })}`}
          </p>
        </div>
        {!edit && (
          <div className="flex items-center gap-1">
            {canEdit && (
              <Button className="me-1" onClick={() => setEdit({ title, text, version })}>
                <PencilIcon />
                {t("edit")}
              </Button>
            )}
            <CopyButton text={text} label={t("copy")} />
            {canEdit && (
              <IconButton label={t("delete")} onClick={() => setDeleting(true)}>
                <Trash2Icon />
              </IconButton>
            )}
          </div>
        )}
      </header>
      <Notice tone="warning">{current.isCutShort && t("cutShort")}</Notice>
      {edit ? (
        <SummaryEditor
          summary={current}
          edit={edit}
          onChange={setEdit}
          onClose={() => setEdit(undefined)}
          onSaved={(next) => {
            setSaved(next);
            setEdit(undefined);
            router.refresh();
          }}
        />
      ) : (
        <ClaimsWorkbench summaryId={id} text={text} />
      )}
      {transcript && (
        <details className="rounded-xl border bg-surface px-4 py-3 text-sm">
          <DisclosureHeading>{t("transcript")}</DisclosureHeading>
          <p dir="auto" className="mt-3 own-directions leading-relaxed whitespace-pre-wrap wrap-anywhere text-ink-soft">
            {transcript}
          </p>
        </details>
      )}
      {isDeleting && (
        <ConfirmDialog
          title={t("deleteTitle", { title })}
          description={t("deleteWarning")}
          verb={common("delete")}
          onConfirm={() => callApi("DELETE", `/api/summaries/${id}`).then(() => router.replace("/summaries"))}
          onClose={() => setDeleting(false)}
        />
      )}
    </div>
  );
}
