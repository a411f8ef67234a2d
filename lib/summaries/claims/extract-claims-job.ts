import type { LanguageModelV4CallOptions } from "@ai-sdk/provider";
import { z } from "zod";
import { callFunction, insist } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import type { Job } from "@/lib/core/infra/jobs";
import { phrase } from "@/lib/core/infra/phrase";
import { phraseError } from "@/lib/core/language/localize-error";
import { type CallRequest, type CallResult, callModel } from "@/lib/gateway/generation/call-model";
import { getGlossary } from "@/lib/summaries/glossary/manage-glossary";
import { assembleClaims, type ExtractedPiece } from "./assemble-claims";
import { ExtractionFailure, readExtraction } from "./read-extraction";
import { extractionOptionsSchema } from "./schema";
import { SourceText } from "./source-text";
import { chooseEntries, describeOutput, writeExtractionPrompt } from "./write-extraction-prompt";

const PIECE_CHARACTERS = 8000;
/** A job that has been silent for five minutes loses its summary, and one call to a model can take longer. */
const REPORT_MS = 60_000;

const payloadSchema = z.object({ tenantId: z.string(), memberId: z.string(), jobId: z.string() });
type Payload = z.output<typeof payloadSchema>;
const begunSchema = z.object({ summaryId: z.string(), text: z.string(), options: extractionOptionsSchema }).nullable();

async function askModel(
  request: CallRequest,
  responseFormat: LanguageModelV4CallOptions["responseFormat"],
): Promise<CallResult> {
  let result = await callModel({ ...request, call: { ...request.call, responseFormat } });
  // Some models refuse a request that names a schema. The prompt holds it too.
  if (result.failure?.kind === "bad_request") result = await callModel(request);
  if (result.status === "stopped") throw result.interruption ?? new Error("The worker is stopping.");
  if (result.failure) throw new ExtractionFailure("The model call failed", result.failure.wording);
  if (result.finishReason?.unified === "length") {
    const cause = result.cutShort ?? phrase("replies.notices.atLength");
    throw new ExtractionFailure("The model's reply was cut short", phrase("claims.errors.job.cutShort", { cause }));
  }
  return result;
}

async function extract({ tenantId, memberId, jobId }: Payload, signal: AbortSignal): Promise<void> {
  const actor = { p_tenant_id: tenantId, p_actor_id: memberId };
  const begun = begunSchema.parse(await callFunction("begin_claim_job", { ...actor, p_id: jobId }));
  if (!begun) return;
  const { summaryId, text, options } = begun;
  const glossary = await getGlossary(actor, summaryId);
  const entries = chooseEntries(glossary.entries, options);
  const source = new SourceText(text);
  const extracted: ExtractedPiece[] = [];

  for (const piece of source.split(PIECE_CHARACTERS)) {
    // Twice its share, since claims are not spread evenly.
    const quota = Math.min(options.maxClaims, Math.ceil((2 * options.maxClaims * piece.text.length) / text.length));
    const prompt: LanguageModelV4CallOptions["prompt"] = [
      { role: "system", content: writeExtractionPrompt(options, entries, quota) },
      { role: "user", content: [{ type: "text", text: piece.text }] },
    ];
    const { workspaceId } = glossary;
    const result = await askModel(
      {
        tenantId,
        memberId,
        workspaceId,
        task: "claims",
        purpose: "claims",
        withSystemPrompt: false,
        signal,
        call: { prompt },
      },
      { type: "json", name: "claims", schema: describeOutput(options.strategy) },
    );
    extracted.push({ piece, drafts: readExtraction(result.text), model: result.model });
    const p_progress = Math.round(5 + (90 * (piece.start + piece.text.length)) / text.length);
    if (!(await insist(() => callFunction("advance_claim_job", { p_tenant_id: tenantId, p_id: jobId, p_progress }))))
      return;
  }
  const p_claims = await assembleClaims(source, extracted, entries, options);
  await insist(() => callFunction("finish_claim_job", { ...actor, p_id: jobId, p_claims }));
}

export async function failExtraction(tenantId: string, jobId: string, failure: ExtractionFailure): Promise<void> {
  await callFunction("fail_claim_job", {
    p_tenant_id: tenantId,
    p_id: jobId,
    p_error: failure.message,
    p_reason: failure.reason,
    p_wording: failure.wording,
  });
}

/** The model call does its own retrying, so the queue's attempts are for a worker or a database that went away. */
export const extractClaimsJob: Job<Payload> = {
  name: "extract-claims",
  payload: payloadSchema,
  retries: 3,
  concurrency: 4,
  async run(payload, { signal, isLastAttempt }) {
    const fail = (failure: ExtractionFailure): Promise<void> =>
      failExtraction(payload.tenantId, payload.jobId, failure);
    const report = { p_tenant_id: payload.tenantId, p_id: payload.jobId, p_progress: 0 };
    // The next report makes up for one that fails.
    const reporting = setInterval(() => callFunction("advance_claim_job", report).catch(() => {}), REPORT_MS);
    try {
      await extract(payload, signal);
    } catch (error) {
      if (error instanceof ExtractionFailure) return fail(error);
      if (AppError.is(error, "time_limit"))
        return fail(
          new ExtractionFailure(
            "Extraction ran out of time",
            phrase("claims.errors.job.outOfTime", { cause: error.wording }),
          ),
        );
      if (AppError.is(error) && error.status < 500)
        return fail(new ExtractionFailure("Extraction was refused", phraseError(error), error.message));
      if (isLastAttempt)
        await fail(new ExtractionFailure("Extraction did not finish", phrase("claims.errors.job.interrupted")));
      throw error;
    } finally {
      clearInterval(reporting);
    }
  },
};
