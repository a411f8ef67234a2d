import { imageLimitOf } from "@/lib/assistant/chat/fit-images";
import type { MemberContext } from "@/lib/core/auth/context";
import type { Candidate } from "@/lib/gateway/generation/candidate";
import { routeCall } from "@/lib/gateway/generation/route-call";
import { recallCapabilities } from "@/lib/gateway/models/list-live-models";
import { loadRouting } from "@/lib/gateway/models/load-routing";
import { canTranscribe } from "@/lib/gateway/transcription/can-transcribe";
import type { Sampling, SamplingPlan } from "./schema";

const ANTHROPIC: Sampling = { maxFrames: 20, maxSide: 1024, strategy: "uniform", secondsPerFrame: null };
const OPENAI: Sampling = { maxFrames: 10, maxSide: 2048, strategy: "uniform", secondsPerFrame: 3 };
const GEMINI: Sampling = { maxFrames: 16, maxSide: 1536, strategy: "scenes", secondsPerFrame: null };
/** Small enough for a self-hosted model's window. */
const MODEST: Sampling = { maxFrames: 8, maxSide: 768, strategy: "uniform", secondsPerFrame: null };

/** A vendor's model is sampled the same way through a reseller. */
const BY_MODEL: [RegExp, Sampling][] = [
  [/^anthropic\/|^(bedrock|openrouter)\/.*claude/, ANTHROPIC],
  [/^(openai|azure|openrouter\/openai)\//, OPENAI],
  [/^gemini\/|^openrouter\/google\/gemini/, GEMINI],
];

/** Null for a model that is known not to read images. */
export function findSampling(tenantId: string, { model, payer }: Candidate): Sampling | null {
  if (recallCapabilities(tenantId, payer, model).vision === false) return null;
  const sampling = BY_MODEL.find(([pattern]) => pattern.test(model))?.[1] ?? MODEST;
  return { ...sampling, maxFrames: Math.min(sampling.maxFrames, imageLimitOf(payer.provider).count) };
}

/** How to sample a video for the model that would be tried first. It holds figures, and no vendor's name. */
export async function getSamplingPlan(
  { tenant, member }: MemberContext,
  query: { model?: string; workspaceId?: string },
): Promise<SamplingPlan> {
  const { candidates } = await routeCall({ ...query, tenantId: tenant.id, memberId: member.id, task: "summaries" });
  const [first] = candidates;
  return {
    model: first?.publicId ?? null,
    sampling: first ? findSampling(tenant.id, first) : null,
    canTranscribe: canTranscribe(await loadRouting({ tenant, member }, query.workspaceId)),
  };
}
