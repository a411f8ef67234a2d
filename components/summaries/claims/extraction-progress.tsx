import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Notice } from "@/components/ui/feedback";
import { ProgressBar } from "@/components/ui/progress-bar";
import { Card } from "@/components/ui/section";
import { usePercent } from "./percent-field";
import type { Extraction } from "./use-extraction";

export function ExtractionProgress({ extraction: { job, isRunning } }: { extraction: Extraction }): ReactNode {
  const t = useTranslations("claims.progress");
  const percent = usePercent();
  if (job?.state === "failed") return <Notice>{t("failed", { reason: job.failedReason ?? "" })}</Notice>;
  if (!job || !isRunning) return null;
  return (
    <Card className="grid gap-2 px-4 py-3">
      <p className="flex justify-between gap-3 text-sm">
        <span className="font-medium">{job.state === "queued" ? t("queued") : t("active")}</span>
        <span className="text-ink-soft tabular-nums">{percent(job.progress / 100)}</span>
      </p>
      <ProgressBar label={t("label")} percent={job.progress} className="motion-safe:*:animate-pulse" />
      <p className="text-[13px] text-ink-soft">{t("goesOn")}</p>
    </Card>
  );
}
