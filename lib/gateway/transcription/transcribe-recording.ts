import { z } from "zod";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { isAdmin, seesAssistantOnly } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { type Phrase, phrase } from "@/lib/core/infra/phrase";
import { callerLanguage } from "@/lib/core/language/speak";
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

/** Each use has its own SQL function, which checks that the member may transcribe for it. */
type Use = { workspaceId: string; routedBy: "route_transcription" | "route_dictation" };

function explainNoKey({ tenant, member }: MemberContext): AppError {
  if (seesAssistantOnly({ tenant, member }))
    return new AppError("no_provider_key", phrase("dictation.errors.noTranscription"));
  const labels = TRANSCRIPTION_MODELS.map((model) => labelOf(splitModel(model).provider));
  const key = isAdmin(member) ? "dictation.errors.addKey" : "dictation.errors.askForKey";
  const listedIn = (locale: string): Phrase =>
    phrase(key, { providers: new Intl.ListFormat(locale, { type: "disjunction" }).format(labels) });
  return new AppError("no_provider_key", listedIn("en-GB"), { phrase: listedIn(callerLanguage()) });
}

function explainNoTranscript({ tenant, member }: MemberContext, outcome: Outcome<string>): AppError {
  const { failures, refusal, interruption } = outcome;
  if (interruption)
    return new AppError(interruption.code, phrase("dictation.errors.notTranscribed", { cause: interruption.wording }));
  if (refusal) return refusal;
  if (failures.length > 0 && failures.every(({ kind }) => kind === "bad_request" || kind === "too_long"))
    return fieldError("file", phrase("dictation.errors.unreadableAudio"));
  const reader = { role: member.role, isRootTenant: tenant.isRoot };
  const cause = explainFailure(outcome, reader);
  return new AppError("unavailable", phrase("dictation.errors.notTranscribed", { cause }));
}

/** Gives what was said, which is empty if no speech was heard. The call is metered, and nothing of it is stored. */
export async function transcribeRecording(
  context: MemberContext,
  bytes: Buffer,
  { workspaceId, routedBy }: Use,
): Promise<string> {
  const audio = await inspectAudio(bytes);
  const routed = await callFunction(routedBy, {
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
  return toStorableText(outcome.output ?? "").trim();
}
