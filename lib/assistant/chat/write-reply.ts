import type { LanguageModelV4FinishReason, LanguageModelV4StreamPart } from "@ai-sdk/provider";
import { Citer } from "@/lib/assistant/citations/citer";
import type { IdentityContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { callerTimeZone } from "@/lib/core/infra/request-scope";
import type { Settlement } from "@/lib/gateway/budgets/meter";
import { type Dispatched, dispatchCall } from "@/lib/gateway/generation/dispatch-call";
import { planStream } from "@/lib/gateway/generation/plan-stream";
import { composeChatPrompt } from "@/lib/gateway/prompts/compose-prompt";
import { briefTurn } from "./brief-turn";
import { ChatQuestion } from "./chat-question";
import { describeEnding, type StepOutcome } from "./describe-ending";
import { noteForecast } from "./forecast-turn";
import { History } from "./history";
import { ModelParts } from "./model-parts";
import type { OpenedTurn } from "./open-turn";
import { type ReplyPart, readPart } from "./part-kinds";
import type { RunningTurn } from "./running-turns";
import type { MessageMetadata } from "./schema";

type Writing = { turn: RunningTurn; opened: OpenedTurn; question: ChatQuestion; modelParts: ModelParts; citer?: Citer };

const NOT_STORED: MessageMetadata = {
  status: "interrupted",
  error: "This reply could not be saved. Copy it if you need it, then try again.",
};

function addPart(
  { turn, opened, modelParts, citer }: Writing,
  part: ReplyPart,
  event?: LanguageModelV4StreamPart,
): void {
  modelParts.add(part, event);
  // A model quotes its passages freely while it thinks.
  if (part.type === "reasoning" && opened.assistant?.hideSources) return;
  turn.reply.add(part);
  if (part.type === "text") for (const source of citer?.add(part.text) ?? []) turn.reply.add(source);
}

function endingOf({ turn, opened, question }: Writing, outcome: StepOutcome): MessageMetadata {
  return describeEnding(turn, opened, outcome, question.notice);
}

/** Stores the reply, and settles its last step in the same database call. */
function closeTurn(writing: Writing, outcome: StepOutcome, settlement: Settlement): Promise<unknown> {
  const { turn, opened, question, modelParts, citer } = writing;
  for (const source of citer?.finish() ?? []) turn.reply.add(source);
  turn.reply.flush();
  return callFunction("close_turn", {
    p_tenant_id: turn.tenantId,
    p_member_id: turn.memberId,
    p_conversation_id: turn.conversationId,
    p_reply: {
      ...endingOf(writing, outcome),
      id: turn.reply.id,
      parts: JSON.stringify(turn.reply.parts),
      modelParts: modelParts.serialize(),
      startId: outcome.answeredBy && question.startId,
    },
    p_usage: { ...settlement, workspaceId: opened.workspaceId },
  });
}

/** A step is one call to a model, which reserves and settles for itself. Its parts go after those that the reply has. */
function startStep(writing: Writing): Promise<Dispatched<LanguageModelV4FinishReason>> {
  const { turn, opened, question } = writing;
  const isFirst = turn.reply.parts.length === 0;
  if (!isFirst) addPart(writing, { type: "step-start" });
  return dispatchCall({
    spender: { tenantId: turn.tenantId, memberId: turn.memberId, workspaceId: opened.workspaceId, purpose: "chat" },
    candidates: opened.candidates,
    plan: planStream(question, (event) => {
      const part = readPart(event);
      if (part) addPart(writing, part, event);
    }),
    signal: turn.stop.signal,
    advance: isFirst ? opened.advance : undefined,
    // A model that has no tools has nothing to wait for, so every step is the reply's last.
    settleWith: (outcome, settlement) => closeTurn(writing, outcome, settlement),
  });
}

/**
 * Throws if the reply is refused before any provider hears of it. Otherwise it is under way when this returns, and its
 * listeners hear of its end only once it is stored.
 */
export async function writeReply(context: IdentityContext, turn: RunningTurn, opened: OpenedTurn): Promise<void> {
  const history = new History(context, turn.conversationId, opened.history, opened.files);
  const systemPrompt = composeChatPrompt(opened.prompt, { timeZone: callerTimeZone() });
  const briefing = await briefTurn(turn, opened);
  const question = new ChatQuestion(turn.tenantId, systemPrompt, history, briefing);
  const writing = { turn, opened, question, modelParts: new ModelParts(), citer: briefing && new Citer(briefing) };
  const { done } = await startStep(writing);
  const chat = { id: turn.conversationId, assistantId: opened.assistant?.id };
  noteForecast(context, chat, opened.candidates[0], { systemPrompt, briefing });
  void done.then((outcome) => turn.end(outcome.isSettled ? endingOf(writing, outcome) : NOT_STORED));
}
