import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { isAdmin } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { trackWork } from "@/lib/core/infra/pending-work";
import { toStorableText } from "@/lib/core/text/schema";
import { Meter } from "@/lib/gateway/budgets/meter";
import { type Candidate, candidateSchema } from "@/lib/gateway/generation/candidate";
import { explainFailure } from "@/lib/gateway/generation/explain-failure";
import type { ModelFailure } from "@/lib/gateway/generation/generate";
import { planRetry } from "@/lib/gateway/generation/plan-retry";
import { openKey } from "@/lib/gateway/keys/open-key";
import { classifyFailure } from "@/lib/gateway/providers/classify-failure";
import { listEnvironmentProviders } from "@/lib/gateway/providers/read-environment";
import { kindOf, labelOf, splitModel } from "@/lib/gateway/providers/schema";
import { type Heard, TRANSCRIPTION_MODELS, transcribeAudio } from "@/lib/gateway/providers/transcribe-audio";
import { type CallRecord, describeCall } from "@/lib/gateway/usage/describe-call";
import { inspectAudio } from "./inspect-audio";
import { limitSummaryRate } from "./limit-summary-rate";

type Audio = Awaited<ReturnType<typeof inspectAudio>>;
type Job = { meter: Meter; audio: Audio; calls: CallRecord[]; stop: AbortSignal };

/** Providers bill audio by time. Allowances and caps count tokens, and would otherwise let any amount through. */
const TOKENS_PER_SECOND = 10;
const MAX_CALL_MS = 10 * 60_000;

const tokensFor = (seconds: number): number => Math.ceil(seconds) * TOKENS_PER_SECOND;

function explainNoKey({ member }: MemberContext): AppError {
  const labels = TRANSCRIPTION_MODELS.map((model) => labelOf(splitModel(model).provider));
  const providers = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(labels);
  const remedy = isAdmin(member) ? "Add one" : "Ask an administrator to add one";
  return new AppError(
    "no_provider_key",
    `Transcribing audio needs a key for ${providers}. ${remedy} in Settings → Providers.`,
  );
}

async function attempt({ meter, audio, calls, stop }: Job, { model, payer, isLimited }: Candidate): Promise<Heard> {
  if (isLimited) {
    const size = { inputTokens: tokensFor(audio.seconds), outputTokens: 0, audioSeconds: audio.seconds };
    await meter.reserve({ model, keyScope: payer.scope, ...size }, calls, stop);
  }
  const started = performance.now();
  const heard: Heard = await openKey(payer).then(
    (credential) => transcribeAudio(credential, audio, AbortSignal.any([stop, AbortSignal.timeout(MAX_CALL_MS)])),
    (error: unknown) => ({ failure: classifyFailure(kindOf(payer.provider), error) }),
  );
  const record = describeCall({
    attempt: calls.length,
    key: payer,
    model,
    outcome: !heard.failure ? "ok" : stop.aborted ? "stopped" : heard.failure.kind,
    latencyMs: performance.now() - started,
    usage: undefined,
    audioSeconds: heard.failure ? 0 : (heard.seconds ?? audio.seconds),
  });
  calls.push({ ...record, inputTokens: tokensFor(record.audioSeconds), isEstimate: !heard.failure });
  return heard;
}

function explainNoTranscript({ tenant, member }: MemberContext, failures: ModelFailure[]): AppError {
  if (failures.length > 0 && failures.every(({ kind }) => kind === "bad_request" || kind === "too_long"))
    return fieldError("file", "The provider would not take this recording. It may be damaged, or too long.");
  const reader = { isAdmin: isAdmin(member), isRootTenant: tenant.isRoot };
  const cause = explainFailure({ status: "failed", failures, calls: [] }, reader);
  return new AppError("unavailable", `The recording was not transcribed. ${cause}`);
}

/** As in `generate`: a failure passes to the next key at once, and one worth another attempt queues behind the rest. */
async function listen(context: MemberContext, job: Job, candidates: Candidate[]): Promise<string> {
  const queue = candidates.map((candidate) => ({ candidate, attempts: 0, notBefore: 0 }));
  const failures = new Map<Candidate, ModelFailure>();
  for (let turn = queue.shift(); turn; turn = queue.shift()) {
    const { candidate, attempts, notBefore } = turn;
    await sleep(Math.max(0, notBefore - performance.now()), undefined, { signal: job.stop }).catch(() => {});
    if (job.stop.aborted) break;
    const { text = "", failure } = await attempt(job, candidate);
    if (!failure) return text;
    failures.set(candidate, { ...failure, candidate });
    const delay = planRetry(failure, attempts + 1);
    if (delay !== undefined) queue.push({ candidate, attempts: attempts + 1, notBefore: performance.now() + delay });
  }
  throw explainNoTranscript(context, [...failures.values()]);
}

/** A step of its own, so that a summary that fails can be tried again without paying for the recording twice. */
export async function transcribeRecording(
  context: MemberContext,
  bytes: Buffer,
  { workspaceId = context.member.workspaceId }: { workspaceId?: string },
): Promise<{ transcript: string }> {
  await limitSummaryRate(context, "transcribed");
  const audio = await inspectAudio(bytes);
  const routed = await callFunction("route_transcription", {
    ...asActor(context),
    p_workspace_id: workspaceId,
    p_environment: listEnvironmentProviders(),
    p_models: TRANSCRIPTION_MODELS,
  });
  const candidates = z.array(candidateSchema).parse(routed);
  if (candidates.length === 0) throw explainNoKey(context);

  const meter = new Meter({
    tenantId: context.tenant.id,
    memberId: context.member.id,
    workspaceId,
    purpose: "transcription",
  });
  const shutdown = new AbortController();
  const calls: CallRecord[] = [];
  const done = listen(context, { meter, audio, calls, stop: shutdown.signal }, candidates).finally(() =>
    meter.settle(calls),
  );
  trackWork({ done, cutShort: () => shutdown.abort() });
  const transcript = toStorableText(await done).trim();
  if (!transcript) throw fieldError("file", "No speech was heard in this recording.");
  return { transcript };
}
