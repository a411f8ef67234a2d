import { setImmediate as breathe } from "node:timers/promises";
import { findBriefing } from "@/lib/assistant/citations/find-briefing";
import type { ToolPart } from "@/lib/assistant/tools/schema";
import {
  startCallWithTools,
  type ToolCallRequest,
  type ToolCallResult,
} from "@/lib/assistant/tools/start-call-with-tools";
import { listBuiltInTools, listServerTools } from "@/lib/assistant/tools/toolbox";
import { AppError } from "@/lib/core/infra/errors";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import { toStorableText } from "@/lib/core/text/schema";
import type { CallRequest } from "@/lib/gateway/generation/call-model";
import { routeCall } from "@/lib/gateway/generation/route-call";
import type { PromptBodies } from "@/lib/gateway/prompts/compose-prompt";
import type { ModelCall } from "@/lib/gateway/providers/model-call";
import { applyCheck, type Exchange, type Judge, NoAnswer } from "./apply-check";
import type { CaseResult, EvalCase } from "./schema";
import { describeCall, explainMissingTool, listNamedTools, standInFor } from "./stand-in-tools";

export type Runner = Pick<CallRequest, "tenantId" | "memberId" | "workspaceId"> & { signal: AbortSignal };

/** The texts that a case is asked under and, for an assistant's case, who answers it. */
type Setting = { bodies: PromptBodies; assistantId?: string };

type Asked = Pick<ToolCallRequest, "call" | "route" | "promptBodies" | "briefing" | "tools" | "onCall">;

type Answer = Pick<ToolCallResult, "text" | "model"> & Pick<Exchange, "sources" | "calls">;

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

/**
 * Gives a whole reply. What the provider or a limit refuses is a NoAnswer. Without `promptBodies` there is no system
 * prompt. It names no time zone, so that a result does not depend on who began the run.
 */
async function ask(runner: Runner, asked: Asked): Promise<ToolCallResult> {
  const timeout = AbortSignal.timeout(CALL_MS);
  const started = await startCallWithTools({
    ...runner,
    ...asked,
    purpose: "evals",
    withSystemPrompt: asked.promptBodies !== undefined,
    signal: AbortSignal.any([runner.signal, timeout]),
  }).catch(giveUp);
  const result = await started.result;
  if (result.interruption) giveUp(result.interruption);
  if (result.failure) throw new NoAnswer(result.failure.message);
  if (result.status === "stopped") {
    throw timeout.aborted
      ? new NoAnswer("The model did not finish in two minutes.")
      : new Error("The run was interrupted.");
  }
  if (result.cutShort) throw new NoAnswer(inEnglish(result.cutShort));
  if (result.finishReason?.unified === "length" || result.text.length > MAX_REPLY_CHARACTERS) {
    throw new NoAnswer("The reply was longer than a case allows, so it was not checked.");
  }
  return result;
}

/** The reply to a case, with the sources that the model was given and the calls that it made. */
async function askCase(runner: Runner, evalCase: EvalCase, setting: Setting): Promise<Answer> {
  const route = await routeCall({ ...runner, assistantId: setting.assistantId }).catch(giveUp);
  const caller = { ...runner, workspaceId: route.workspaceId };
  const briefing = await findBriefing(caller, route.assistant, [evalCase.input]);
  const served = await listServerTools(caller, route.assistant);
  const tools = [...listBuiltInTools(caller, briefing), ...standInFor(served, evalCase)];
  // No text gives an assistant a tool. As a plain failure this would never block, and `not_calls` would even pass.
  const missing = explainMissingTool(evalCase, tools);
  if (missing) throw new NoAnswer(missing);

  const calls = new Map<string, ToolPart>();
  const { text, model, unoffered } = await ask(runner, {
    ...{ route, briefing, tools },
    call: toCall(evalCase.input),
    promptBodies: setting.bodies,
    onCall: (call) => calls.set(call.toolCallId, call),
  });
  const lacking = unoffered?.find(({ ownName }) => listNamedTools(evalCase).includes(ownName));
  if (lacking) throw new NoAnswer(`The model could not be given the tool “${lacking.ownName}”.`);
  const sources = briefing?.grounding.knowledgeBaseIds.length ? briefing.given : undefined;
  return { text, model, sources, calls: [...calls.values()].map((call) => describeCall(call, tools)) };
}

export async function runCase(runner: Runner, evalCase: EvalCase, setting: Setting): Promise<CaseResult> {
  const { input, checks } = evalCase;
  const judge: Judge = async (instructions, question) => {
    const route = await routeCall(runner).catch(giveUp);
    return (await ask(runner, { route, call: toCall(question, instructions), tools: [] })).text;
  };
  const result: CaseResult = { outcome: "pass", reply: "", model: null, problems: [] };
  const note = (outcome: CaseResult["outcome"], problem: string): void => {
    result.outcome = outcome;
    result.problems.push(toStorableText(problem));
  };
  try {
    const { text, model, sources, calls } = await askCase(runner, evalCase, setting);
    result.reply = toStorableText(text);
    result.model = model;
    if (calls.length > 0) result.toolCalls = calls;
    for (const check of checks) {
      const problem = await applyCheck(check, { input, reply: text, sources, calls }, judge);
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
