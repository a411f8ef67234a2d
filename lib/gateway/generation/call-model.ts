import type { LanguageModelV4CallOptions, LanguageModelV4Prompt } from "@ai-sdk/provider";
import { isAdmin } from "@/lib/core/auth/schema";
import type { AppError } from "@/lib/core/infra/errors";
import { trackWork } from "@/lib/core/infra/pending-work";
import { composePrompt, type PromptBodies } from "@/lib/gateway/prompts/compose-prompt";
import type { Failure } from "@/lib/gateway/providers/failure";
import type { Tokens } from "@/lib/gateway/usage/describe-call";
import { type Admission, admitCall, type CallPlan, toPlan } from "./admit-call";
import type { OnPart } from "./attempt-call";
import { explainFailure } from "./explain-failure";
import { type Generation, generate } from "./generate";
import { type Route, type RouteRequest, routeCall } from "./route-call";

export type CallRequest = RouteRequest & {
  /** What the ledger files it under, such as "titles" or "api". */
  purpose: string;
  /** A plan, where the call depends on the model that is tried. */
  call: LanguageModelV4CallOptions | CallPlan;
  /** Puts the tenant's and the workspace's system prompt before the call's own messages. */
  withSystemPrompt: boolean;
  /** Texts to use in place of the live ones, for trying a draft. */
  promptBodies?: PromptBodies;
  signal?: AbortSignal;
  /** Why a model cannot take this call. The first model's obstacle is thrown; a fallback that has one is left out. */
  findObstacle?: (model: string) => AppError | undefined;
  /** Hears only the model that answers, from its first real token on. It must not throw. */
  onPart?: OnPart;
};

export type CallResult = Pick<Generation, "status" | "finishReason" | "cutShort"> & {
  text: string;
  /** Of the attempt that answered. The ledger also has those that failed. */
  usage?: Tokens;
  /** As the member may see it; null for a fallback that they are not offered. */
  model: string | null;
  /** The last model's failure, with a sentence that this member may be shown. */
  failure?: Partial<Failure> & { message: string };
};

/** `model` is the one that is tried first, as the member may see it. `result` never rejects. */
export type StartedCall = { model: string | null; result: Promise<CallResult> };

async function finishCall(route: Route, admission: Admission, onPart?: OnPart): Promise<CallResult> {
  let text = "";
  const generation = await generate(admission, (part, from) => {
    if (part.type === "text-delta") text += part.delta;
    onPart?.(part, from);
  });
  const { status, finishReason, cutShort, answeredBy, calls, failures } = generation;
  await admission.meter.settle(calls);

  const last = failures.at(-1);
  const reader = { isAdmin: isAdmin(route), isRootTenant: route.isRootTenant };
  return {
    text,
    status,
    finishReason,
    cutShort,
    usage: (answeredBy ?? finishReason) && pickTokens(calls.at(-1)),
    model: (answeredBy ?? route.candidates[0])?.publicId ?? null,
    failure:
      status === "failed"
        ? { kind: last?.kind, retryAfterMs: last?.retryAfterMs, message: explainFailure(generation, reader) }
        : undefined,
  };
}

/** Leaves out the key and the real model, so that the rest can go to a client. */
function pickTokens(call: Tokens | undefined): Tokens | undefined {
  if (!call) return undefined;
  const { inputTokens, cachedTokens, cacheWriteTokens, outputTokens, reasoningTokens, isEstimate } = call;
  return { inputTokens, cachedTokens, cacheWriteTokens, outputTokens, reasoningTokens, isEstimate };
}

function openWith(opening: LanguageModelV4Prompt, call: CallRequest["call"]): CallPlan {
  const plan = toPlan(call);
  return {
    shrink: plan.shrink?.bind(plan),
    async callFor(candidate) {
      const planned = await plan.callFor(candidate);
      return { ...planned, prompt: [...opening, ...planned.prompt] };
    },
  };
}

/**
 * For every model call that is not a chat turn. Throws an AppError if the member, the model or a limit rules the call
 * out, before any provider hears of it; otherwise the call is under way, and settles itself.
 */
export async function startCall(request: CallRequest): Promise<StartedCall> {
  const { tenantId, memberId, purpose, call, withSystemPrompt, signal, onPart } = request;
  const route = await routeCall(request);
  const { workspaceId } = route;
  const obstacles = route.candidates.map(({ model }) => request.findObstacle?.(model));
  if (obstacles[0]) throw obstacles[0];
  const candidates = route.candidates.filter((_, index) => !obstacles[index]);
  const systemPrompt = withSystemPrompt && composePrompt(route.prompt, request.promptBodies);
  const system = systemPrompt ? [{ role: "system" as const, content: systemPrompt }] : [];
  const shutdown = new AbortController();
  const stop = AbortSignal.any(
    [shutdown.signal, signal, "callFor" in call ? undefined : call.abortSignal].filter((given) => given !== undefined),
  );
  const spender = { tenantId, memberId, workspaceId, purpose };
  const admission = await admitCall(spender, candidates, openWith(system, call), stop);
  const result = finishCall(route, admission, onPart);
  trackWork({ done: result, cutShort: () => shutdown.abort() });
  return { model: admission.candidates[0]?.publicId ?? null, result };
}

/** `startCall`, for a caller that only wants the end. */
export async function callModel(request: CallRequest): Promise<CallResult> {
  return (await startCall(request)).result;
}
