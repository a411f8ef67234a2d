"use client";

import { useEffect, useState } from "react";
import { toast } from "sonner";
import { type ApiError, callApi } from "@/components/core/api/call-api";
import type { ExtractionOptions, ExtractionStatus } from "@/lib/summaries/claims/schema";

const POLL_MS = 1000;

export type Extraction = {
  job: ExtractionStatus | undefined;
  isRunning: boolean;
  start(options: Partial<ExtractionOptions>): Promise<void>;
};

/** A summary's latest job. It is asked of the server, so a reload or a colleague sees the same progress. */
export function useExtraction(summaryId: string, onCompleted: () => void): Extraction {
  const path = `/api/summaries/${summaryId}/claims/extract`;
  const [job, setJob] = useState<ExtractionStatus>();
  const isRunning = job?.state === "queued" || job?.state === "active";

  useEffect(() => {
    // Without an answer there is only no progress bar; the list of claims reports what is wrong.
    callApi<{ job: ExtractionStatus | null }>("GET", path).then(
      (latest) => setJob((known) => known ?? latest.job ?? undefined),
      () => {},
    );
  }, [path]);

  useEffect(() => {
    if (!job || !isRunning) return;
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const next = await callApi<ExtractionStatus>("GET", `/api/jobs/${job.jobId}`).catch((error: ApiError) =>
        error.status === 404 ? undefined : { ...job },
      );
      if (!isCurrent) return;
      setJob(next);
      if (!next?.result) return;
      const { count } = next.result;
      toast(
        count === 0
          ? "No claims were found. Try a lower confidence."
          : `Found ${count} ${count === 1 ? "claim" : "claims"}.`,
      );
      onCompleted();
    }, POLL_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [job, isRunning, onCompleted]);

  async function start(options: Partial<ExtractionOptions>): Promise<void> {
    // A colleague may have begun since this page loaded, and a second job would store every claim twice.
    const latest = (await callApi<{ job: ExtractionStatus | null }>("GET", path)).job;
    if (latest && latest.jobId !== job?.jobId && latest.state !== "failed") {
      toast("Someone else has started an extraction of this summary, so yours was not started.");
      return setJob({ ...latest, state: "active" });
    }
    const { jobId } = await callApi<{ jobId: string }>("POST", path, options);
    setJob({ jobId, state: "queued", progress: 0, createdAt: new Date().toISOString() });
  }
  return { job, isRunning, start };
}
