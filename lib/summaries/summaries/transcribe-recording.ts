import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { isAdmin, seesAssistantOnly } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { inEnglish } from "@/lib/core/infra/phrase";
import { toStorableText } from "@/lib/core/text/schema";
import { candidateSchema } from "@/lib/gateway/generation/candidate";
import { dispatchCall } from "@/lib/gateway/generation/dispatch-call";
import { explainFailure } from "@/lib/gateway/generation/explain-failure";
import { planTranscription } from "@/lib/gateway/generation/plan-transcription";
import type { Outcome } from "@/lib/gateway/generation/try-models";
import { listEnvironmentProviders } from "@/lib/gateway/providers/read-environment";
import { labelOf, splitModel } from "@/lib/gateway/providers/schema";
import { TRANSCRIPTION_MODELS } from "@/lib/gateway/providers/transcribe-audio";
import { inspectAudio } from "./inspect-audio";
import { limitSummaryRate } from "./limit-summary-rate";

function explainNoKey({ tenant, member }: MemberContext): AppError {
  if (seesAssistantOnly({ tenant, member }))
    return new AppError("no_provider_key", "Recordings cannot be transcribed here. Paste the text instead.");
  const labels = TRANSCRIPTION_MODELS.map((model) => labelOf(splitModel(model).provider));
  const providers = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(labels);
  const remedy = isAdmin(member) ? "Add one" : "Ask an administrator to add one";
  return new AppError(
    "no_provider_key",
    `Transcribing audio needs a key for ${providers}. ${remedy} in Settings → Providers.`,
  );
}

function explainNoTranscript({ tenant, member }: MemberContext, outcome: Outcome<string>): AppError {
  const { failures, refusal, interruption } = outcome;
  if (interruption)
    return new AppError(interruption.code, `The recording was not transcribed. ${interruption.message}`);
  if (refusal) return refusal;
  if (failures.length > 0 && failures.every(({ kind }) => kind === "bad_request" || kind === "too_long"))
    return fieldError("file", "This recording could not be read. It may be damaged, or too long.");
  const reader = { role: member.role, isRootTenant: tenant.isRoot };
  const cause = inEnglish(explainFailure(outcome, reader));
  return new AppError("unavailable", `The recording was not transcribed. ${cause}`);
}

/** A request of its own, so that a summary that fails can be tried again without paying for the recording twice. */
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

  const { done } = await dispatchCall({
    spender: { tenantId: context.tenant.id, memberId: context.member.id, workspaceId, purpose: "transcription" },
    candidates,
    plan: planTranscription(audio),
  });
  const outcome = await done;
  if (outcome.status !== "complete") throw explainNoTranscript(context, outcome);
  const transcript = toStorableText(outcome.output ?? "").trim();
  if (!transcript) throw fieldError("file", "No speech was heard in this recording.");
  return { transcript };
}
