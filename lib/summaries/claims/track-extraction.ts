import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { enqueue } from "@/lib/core/infra/jobs";
import { phrase } from "@/lib/core/infra/phrase";
import { isInCatalogue } from "@/lib/core/infra/say-phrase";
import { wordingSchema } from "@/lib/core/language/schema";
import { callerLanguage, sayToCaller } from "@/lib/core/language/speak";
import { extractClaimsJob, failExtraction } from "./extract-claims-job";
import { ExtractionFailure } from "./read-extraction";
import {
  type ExtractionOptions,
  type ExtractionStatus,
  extractionStatusSchema,
  type StartedExtraction,
  timestampSchema,
} from "./schema";

const jobSchema = z.object({
  id: z.string(),
  state: extractionStatusSchema.shape.state,
  progress: z.number(),
  claim_ids: z.array(z.string()).nullable(),
  error: z.string().nullable(),
  failed_reason: z.string().nullable(),
  failed_wording: wordingSchema.nullable(),
  created_at: timestampSchema,
  started_at: timestampSchema.nullable(),
  updated_at: timestampSchema,
});

/** A job that failed under an earlier release has only its English reason. */
function sayReason({ failed_reason: english, failed_wording: wording }: z.output<typeof jobSchema>): string {
  const isPhrased = wording !== null && typeof wording === "object" && isInCatalogue(wording);
  return isPhrased && callerLanguage() !== "en" ? sayToCaller(wording) : (english ?? "");
}

export async function startExtraction(
  context: MemberContext,
  summaryId: string,
  options: ExtractionOptions,
): Promise<StartedExtraction> {
  const { tenant, member } = context;
  const jobId = await callFunction("create_claim_job", {
    ...asActor(context),
    p_summary_id: summaryId,
    p_options: options,
  });
  try {
    await enqueue(extractClaimsJob, { tenantId: tenant.id, memberId: member.id, jobId });
  } catch (error) {
    await failExtraction(
      tenant.id,
      jobId,
      new ExtractionFailure("Extraction did not start", phrase("claims.errors.job.notQueued")),
    );
    throw error;
  }
  return { jobId, status: "queued", message: "Claim extraction job started" };
}

/** One job, or the latest of a summary, which is null if it has had none. */
export function getExtraction(context: MemberContext, which: { jobId: string }): Promise<ExtractionStatus>;
export function getExtraction(context: MemberContext, which: { summaryId: string }): Promise<ExtractionStatus | null>;
export async function getExtraction(
  context: MemberContext,
  which: { jobId: string } | { summaryId: string },
): Promise<ExtractionStatus | null> {
  const target = "jobId" in which ? { p_id: which.jobId } : { p_summary_id: which.summaryId };
  const { job } = z
    .object({ job: jobSchema.nullable() })
    .parse(await callFunction("get_claim_job", { ...asActor(context), ...target }));
  if (!job) return null;
  const { id: jobId, state, progress, created_at: createdAt, updated_at: endedAt } = job;
  const status = { jobId, state, progress, createdAt, startedAt: job.started_at ?? undefined };
  if (state === "failed") return { ...status, error: job.error ?? "", failedReason: sayReason(job), failedAt: endedAt };
  if (state !== "completed") return status;
  const claimIds = job.claim_ids ?? [];
  const extractionTime = (Date.parse(endedAt) - Date.parse(job.started_at ?? createdAt)) / 1000;
  return { ...status, result: { claimIds, count: claimIds.length, extractionTime }, completedAt: endedAt };
}
