import type { LanguageModelV4FinishReason } from "@ai-sdk/provider";
import { composeChatPrompt, composePrompt, type PromptBodies } from "@/lib/gateway/prompts/compose-prompt";
import type { ModelCall } from "@/lib/gateway/providers/model-call";
import type { Tokens } from "@/lib/gateway/usage/describe-call";
import { dispatchCall } from "./dispatch-call";
import { type ToldFailure, tellFailure } from "./explain-failure";
import { planStream, type Question, toQuestion } from "./plan-stream";
import type { OnEvent } from "./read-answer";
import { type Route, type RouteRequest, routeCall } from "./route-call";
import type { Outcome } from "./try-models";

export type CallRequest = RouteRequest & {
  /** What the ledger files it under, such as "titles" or "api". */
  purpose: string;
  /** The API token or session of a call on /v1. */
  credentialId?: string;
  call: ModelCall | Question;
  /** Puts the system prompt, with any assistant's instructions, before the call's own messages. */
  withSystemPrompt: boolean;
  /** Texts to use in place of the live ones, for trying a draft as chat would send it. */
  promptBodies?: PromptBodies;
  /** For a call that its caller has routed already. */
  route?: Route;
  /** For the system prompt's date. By default, UTC. */
  timeZone?: string;
  signal?: AbortSignal;
  onEvent?: OnEvent;
};

export type CallResult = Pick<Outcome<unknown>, "status" | "cutShort" | "interruption"> & {
  text: string;
  finishReason?: LanguageModelV4FinishReason;
  /** Of the attempt that answered. The ledger also has those that failed. */
  usage?: Tokens;
  /** As the member may see it; null for a fallback that they are not offered. */
  model: string | null;
  failure?: ToldFailure;
};

/** `model` is the one that is tried first, as the member may see it. `result` never rejects. */
export type StartedCall = { model: string | null; result: Promise<CallResult> };

/** The text that there is when a request's time is up has been paid for, so it is given like any that a limit cut short. */
function keepTextSoFar(result: CallResult): CallResult {
  const { interruption, text } = result;
  if (interruption?.code !== "time_limit" || !text.trim()) return result;
  const finishReason = { unified: "length", raw: undefined } as const;
  return { ...result, status: "complete", finishReason, cutShort: interruption.wording, interruption: undefined };
}

function describeResult(route: Route, outcome: Outcome<LanguageModelV4FinishReason>, text: string): CallResult {
  const { status, output: finishReason, cutShort, interruption, answeredBy, calls } = outcome;
  return {
    text,
    status,
    finishReason,
    cutShort,
    interruption,
    usage: (answeredBy ?? finishReason) && pickTokens(calls.at(-1)),
    model: (answeredBy ?? route.candidates[0])?.publicId ?? null,
    failure: tellFailure(outcome, route),
  };
}

/** Leaves out the key and the real model, so that the rest can go to a client. */
function pickTokens(call: Tokens | undefined): Tokens | undefined {
  if (!call) return undefined;
  const { inputTokens, cachedTokens, cacheWriteTokens, outputTokens, reasoningTokens, isEstimate } = call;
  return { inputTokens, cachedTokens, cacheWriteTokens, outputTokens, reasoningTokens, isEstimate };
}

function openWith(systemPrompt: string, call: CallRequest["call"]): Question {
  const question = toQuestion(call);
  if (!systemPrompt) return question;
  return {
    findObstacle: (candidate) => question.findObstacle?.(candidate),
    shrink: (candidate, failure) => question.shrink?.(candidate, failure) ?? false,
    keepsCap: question.keepsCap,
    async callFor(candidate) {
      const own = await question.callFor(candidate);
      return { ...own, prompt: [{ role: "system", content: systemPrompt }, ...own.prompt] };
    },
  };
}

/**
 * Routes a question for a member and dispatches it, collecting the answer's text. It needs no session, so a job can use
 * it. Throws an AppError if the member, the model or a limit rules the call out.
 */
export async function startCall(request: CallRequest): Promise<StartedCall> {
  const { tenantId, memberId, purpose, credentialId, call, withSystemPrompt, signal, onEvent } = request;
  const route = request.route ?? (await routeCall(request));
  const { promptBodies: bodies, timeZone } = request;
  const compose = bodies || route.assistant ? composeChatPrompt : composePrompt;
  const systemPrompt = withSystemPrompt ? compose(route.prompt, { bodies, timeZone }) : "";
  let text = "";
  const { first, done } = await dispatchCall({
    spender: { tenantId, memberId, workspaceId: route.workspaceId, purpose, assistantId: route.assistant?.id },
    credentialId,
    candidates: route.candidates,
    plan: planStream(openWith(systemPrompt, call), (event, from) => {
      if (event.type === "text-delta") text += event.delta;
      onEvent?.(event, from);
    }),
    signal,
  });
  return {
    model: first?.publicId ?? null,
    result: done.then((outcome) => keepTextSoFar(describeResult(route, outcome, text))),
  };
}

/** `startCall`, for a caller that only wants the end. */
export async function callModel(request: CallRequest): Promise<CallResult> {
  return (await startCall(request)).result;
}
