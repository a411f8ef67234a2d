import type { ReactNode } from "react";
import { Notice } from "@/components/ui/feedback";
import { ProgressBar } from "@/components/ui/progress-bar";
import { Card } from "@/components/ui/section";
import type { Extraction } from "./use-extraction";

export function ExtractionProgress({ extraction: { job, isRunning } }: { extraction: Extraction }): ReactNode {
  if (job?.state === "failed") return <Notice>The last extraction failed. {job.failedReason}</Notice>;
  if (!job || !isRunning) return null;
  return (
    <Card className="grid gap-2 px-4 py-3">
      <p className="flex justify-between gap-3 text-sm">
        <span className="font-medium">{job.state === "queued" ? "Waiting to start…" : "Extracting claims…"}</span>
        <span className="text-ink-soft tabular-nums">{job.progress}%</span>
      </p>
      <ProgressBar label="Extraction" percent={job.progress} className="motion-safe:*:animate-pulse" />
      <p className="text-[13px] text-ink-soft">It goes on if you leave this page.</p>
    </Card>
  );
}
