"use client";

import { RotateCcwIcon, XIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button, IconButton } from "@/components/ui/button";
import { Badge } from "@/components/ui/feedback";
import { Time } from "@/components/ui/time";
import type { Question, QuestionDetail } from "@/lib/assistant/insights/schema";

import { AnswerDialog } from "./answer-dialog";

const CAUSES = [
  { key: "uncited", tone: "neutral" },
  { key: "thumbsDown", tone: "danger" },
  { key: "handoff", tone: "warning" },
] as const;

type Props = { path: string; question: Question; showsClient: boolean; onChanged(): void };

export function QuestionRow({ path, question, showsClient, onChanged }: Props): ReactElement {
  const t = useTranslations("insights.question");
  const { count, causes, reason, assistantId, assistantName, workspaceName, lastAskedAt } = question;
  const [detail, setDetail] = useState<QuestionDetail>();
  const action = useAction({ toastErrors: true });
  const isOpen = question.status === "open";
  const show = (): Promise<boolean> => action.run(() => callApi<QuestionDetail>("GET", path).then(setDetail));
  const mark = (): Promise<boolean> =>
    action.run(() => callApi("PATCH", path, { status: isOpen ? "dismissed" : "open" }).then(onChanged));
  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-3">
      <div className="grid min-w-0 flex-1 basis-64 grid-cols-1 gap-1.5">
        <p dir="auto" className="line-clamp-2 text-sm font-medium wrap-anywhere">
          {question.question || t("notShared")}
        </p>
        {reason && (
          <q dir="auto" className="line-clamp-2 text-sm wrap-anywhere text-ink-soft">
            {reason}
          </q>
        )}
        <p className="flex flex-wrap items-center gap-x-2 gap-y-1 text-[13px] text-ink-soft">
          {count > 1 && <Badge tone="accent">{t("asked", { count })}</Badge>}
          {CAUSES.filter(({ key }) => causes[key] > 0).map(({ key, tone }) => (
            <Badge key={key} tone={tone}>
              {t(`causes.${key}`)}
            </Badge>
          ))}
          <span className="min-w-0 wrap-anywhere">
            {showsClient && (
              <>
                <bdi>{workspaceName}</bdi> ·{" "}
              </>
            )}
            <bdi>{assistantName}</bdi> · <Time value={lastAskedAt} />
          </span>
        </p>
      </div>
      <div className="ms-auto flex gap-1">
        {/* It is never disabled, so that it keeps the focus for the dialog to give back. */}
        <Button size="small" aria-busy={action.pending} className="aria-busy:opacity-50" onClick={show}>
          {assistantId ? t("answer") : t("read")}
        </Button>
        <IconButton label={isOpen ? t("dismiss") : t("reopen")} disabled={action.pending} onClick={mark}>
          {isOpen ? <XIcon /> : <RotateCcwIcon />}
        </IconButton>
      </div>
      {detail && (
        <AnswerDialog {...{ path, question, detail }} onSaved={onChanged} onClose={() => setDetail(undefined)} />
      )}
    </li>
  );
}
