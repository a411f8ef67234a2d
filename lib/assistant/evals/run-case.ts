import { setImmediate as breathe } from "node:timers/promises";
import { briefCall } from "@/lib/assistant/citations/brief-call";
import { findBriefing } from "@/lib/assistant/citations/find-briefing";
import { AppError } from "@/lib/core/infra/errors";
import { toStorableText } from "@/lib/core/text/schema";
import { type CallRequest, type CallResult, callModel } from "@/lib/gateway/generation/call-model";
import { routeCall } from "@/lib/gateway/generation/route-call";
import type { PromptBodies } from "@/lib/gateway/prompts/compose-prompt";
import type { ModelCall } from "@/lib/gateway/providers/model-call";
import { applyCheck, type Judge, NoAnswer } from "./apply-check";
import type { CaseResult, EvalCase } from "./schema";

export type Runner = Pick<CallRequest, "tenantId" | "memberId" | "workspaceId"> & { signal: AbortSignal };

/** The texts that a case is asked under and, for an assistant's case, who answers it. */
type Setting = { bodies: PromptBodies; assistantId?: string };

const MAX_OUTPUT_TOKENS = 4096;
const MAX_REPLY_CHARACTERS = 32_000;
const CALL_MS = 120_000;

/** A refusal is the case's result. A shutdown or an outage is not, so the case is run again. */
function giveUp(error: unknown): never {
  throw AppError.is(error) && error.code !== "unavailable" ? new NoAnswer(error.message) : error;
}

function toCall(text: string, instructions?: string): ModelCall {
  const opening = instructions ? [{ role: "system" as const, content: instructions }] : [];
  return {
    prompt: [...opening, { role: "user", content: [{ type: "text", text }] }],
    maxOutputTokens: MAX_OUTPUT_TOKENS,
  };
}

/** Gives a whole reply. What the provider or a limit refuses is a NoAnswer. Without `promptBodies` there is no system prompt. */
async function ask(runner: Runner, asked: Pick<CallRequest, "call" | "route" | "promptBodies">): Promise<CallResult> {
  const timeout = AbortSignal.timeout(CALL_MS);
  const result = await callModel({
    ...runner,
    ...asked,
    purpose: "evals",
    withSystemPrompt: asked.promptBodies !== undefined,
    signal: AbortSignal.any([runner.signal, timeout]),
  }).catch(giveUp);
  if (result.interruption) giveUp(result.interruption);
  if (result.failure) throw new NoAnswer(result.failure.message);
  if (result.status === "stopped") {
    throw timeout.aborted
      ? new NoAnswer("The model did not finish in two minutes.")
      : new Error("The run was interrupted.");
  }
  if (result.cutShort) throw new NoAnswer(result.cutShort);
  if (result.finishReason?.unified === "length" || result.text.length > MAX_REPLY_CHARACTERS) {
    throw new NoAnswer("The reply was longer than a case allows, so it was not checked.");
  }
  return result;
}

export async function runCase(runner: Runner, { input, checks }: EvalCase, setting: Setting): Promise<CaseResult> {
  const judge: Judge = async (instructions, question) =>
    (await ask(runner, { call: toCall(question, instructions) })).text;
  const result: CaseResult = { outcome: "pass", reply: "", model: null, problems: [] };
  const note = (outcome: CaseResult["outcome"], problem: string): void => {
    result.outcome = outcome;
    result.problems.push(toStorableText(problem));
  };
  try {
    const route = await routeCall({ ...runner, assistantId: setting.assistantId }).catch(giveUp);
    const briefing = await findBriefing(runner, route.assistant, [input]);
    const call = briefCall(runner.tenantId, briefing, toCall(input));
    const { text, model } = await ask(runner, { call, route, promptBodies: setting.bodies });
    const sources = briefing?.grounding.knowledgeBaseIds.length ? briefing.found.slice(0, briefing.count) : undefined;
    result.reply = toStorableText(text);
    result.model = model;
    for (const check of checks) {
      const problem = await applyCheck(check, { input, reply: text, sources }, judge);
      if (problem) note("fail", problem);
      // The worker may share its process with chats.
      await breathe();
    }
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    note("error", error.message);
  }
  return result;
}
