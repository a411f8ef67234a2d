"use client";

import { useTranslations } from "next-intl";
import { useState } from "react";
import { toast } from "sonner";
import { type ApiError, callApi } from "@/components/core/api/call-api";
import { usePolling } from "@/components/core/api/use-polling";
import { useResource } from "@/components/core/api/use-resource";
import type { ExtractionOptions, ExtractionStatus } from "@/lib/summaries/claims/schema";

const POLL_MS = 1000;

type Latest = { job: ExtractionStatus | null };

export type Extraction = {
  job: ExtractionStatus | undefined;
  isRunning: boolean;
  start(options: Partial<ExtractionOptions>): Promise<void>;
};

/** A summary's latest job. It is asked of the server, so a reload or a colleague sees the same progress. */
export function useExtraction(summaryId: string, onCompleted: () => void): Extraction {
  const t = useTranslations("claims.progress");
  const path = `/api/summaries/${summaryId}/claims/extract`;
  // Without an answer there is only no progress bar; the list of claims reports what is wrong.
  const atLoad = useResource<Latest>(path).data;
  const [since, setSince] = useState<Latest>();
  const job = (since ?? atLoad)?.job ?? undefined;
  const isRunning = job?.state === "queued" || job?.state === "active";

  usePolling(isRunning ? `/api/jobs/${job.jobId}` : undefined, POLL_MS, async (jobPath) => {
    const next = await callApi<ExtractionStatus>("GET", jobPath).catch((error: ApiError) =>
      error.status === 404 ? null : Promise.reject(error),
    );
    setSince({ job: next });
    if (!next?.result) return;
    const { count } = next.result;
    if (count === 0) toast(t("foundNone"));
    else toast.success(t("found", { count }));
    onCompleted();
  });

  /** Shows a job that a colleague has begun since this page loaded, if there is one, since this page lacks its claims. */
  async function followNewer(): Promise<boolean> {
    const latest = (await callApi<Latest>("GET", path)).job;
    if (!latest || latest.jobId === job?.jobId || latest.state === "failed") return false;
    toast(t("alreadyStarted"));
    setSince({ job: { ...latest, state: "active" } });
    return true;
  }

  async function start(options: Partial<ExtractionOptions>): Promise<void> {
    if (await followNewer()) return;
    try {
      const { jobId } = await callApi<{ jobId: string }>("POST", path, options);
      setSince({ job: { jobId, state: "queued", progress: 0, createdAt: new Date().toISOString() } });
    } catch (error) {
      if ((error as ApiError).status !== 409 || !(await followNewer())) throw error;
    }
  }
  return { job, isRunning, start };
}
