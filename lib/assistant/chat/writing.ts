import type { LanguageModelV4StreamPart } from "@ai-sdk/provider";
import type { Briefing } from "@/lib/assistant/citations/briefing";
import { Citer } from "@/lib/assistant/citations/citer";
import { quotePreferences } from "@/lib/assistant/personal/quote-preferences";
import { abandonCall } from "@/lib/assistant/tools/call-states";
import type { ToolPart } from "@/lib/assistant/tools/schema";
import type { Tool } from "@/lib/assistant/tools/tool";
import { ToolLoop } from "@/lib/assistant/tools/tool-loop";
import { ToolOffer } from "@/lib/assistant/tools/tool-offer";
import { listBuiltInTools, listServerTools } from "@/lib/assistant/tools/toolbox";
import type { IdentityContext } from "@/lib/core/auth/context";
import { callerTimeZone } from "@/lib/core/infra/request-scope";
import type { Advance } from "@/lib/gateway/budgets/meter";
import type { Candidate } from "@/lib/gateway/generation/candidate";
import { composeChatPrompt } from "@/lib/gateway/prompts/compose-prompt";
import type { Notes } from "./begun-reply";
import { briefTurn } from "./brief-turn";
import { ChatQuestion } from "./chat-question";
import { readEnding } from "./convert-stored-message";
import { describeEnding, type StepOutcome } from "./describe-ending";
import type { Ending } from "./ending";
import { History } from "./history";
import type { OpenedTurn } from "./open-turn";
import { readPart } from "./part-kinds";
import { toPieces } from "./reply-parts";
import type { RunningTurn } from "./running-turns";
import { textOf } from "./schema";
import { toVisitorEnding, VISITOR_RULES } from "./visitor-manner";

/** A reply while this instance writes it: what is asked of the model, and what its steps have brought so far. */
export class Writing {
  readonly turn: RunningTurn;
  readonly opened: OpenedTurn;
  readonly loop: ToolLoop;
  readonly question: ChatQuestion;
  readonly #briefing: Briefing | undefined;
  readonly #citer: Citer | undefined;
  #advance: Advance | undefined;
  #usage: Ending["usage"];

  static async begin(context: IdentityContext, turn: RunningTurn, opened: OpenedTurn): Promise<Writing> {
    // Before any wait, or a checkpoint would store an empty reply over the one that goes on.
    for (const piece of toPieces(opened.begun?.parts ?? [])) turn.reply.place(piece);
    const { workspaceId, widgetId } = opened;
    const caller = { tenantId: turn.tenantId, memberId: turn.memberId, workspaceId, widgetId };
    const [briefing, tools] = await Promise.all([briefTurn(turn, opened), listServerTools(caller, opened.assistant)]);
    return new Writing(context, turn, opened, briefing, [...listBuiltInTools(caller, briefing), ...tools]);
  }

  constructor(
    context: IdentityContext,
    turn: RunningTurn,
    opened: OpenedTurn,
    briefing: Briefing | undefined,
    tools: Tool[],
  ) {
    const { begun, widgetId } = opened;
    const systemPrompt = composeChatPrompt(opened.prompt, { timeZone: callerTimeZone() });
    const isRetry = begun?.reply.id !== turn.reply.id;
    this.turn = turn;
    this.opened = opened;
    this.loop = new ToolLoop(tools, { steps: begun?.steps, isRetry });
    this.question = new ChatQuestion(turn.tenantId, {
      system: [
        { role: "system", content: widgetId ? `${systemPrompt}\n\n${VISITOR_RULES}` : systemPrompt },
        ...quotePreferences(opened.personalInstructions),
      ],
      history: new History(context, turn.conversationId, opened.history, opened.files),
      offer: new ToolOffer(turn.tenantId, this.loop),
      briefing,
      isShort: widgetId !== undefined,
    });
    this.#briefing = briefing;
    this.#citer = briefing && new Citer(briefing);
    this.#advance = opened.advance;
    if (!begun) return;

    // Its parts have their sources already.
    this.#citer?.add(`${textOf(begun.parts)}\n\n`);
    this.#citer?.finish();
    const { inputTokens, outputTokens } = begun.reply;
    if (!isRetry && inputTokens !== null && outputTokens !== null) this.#usage = { inputTokens, outputTokens };
  }

  /** What `open_turn` reserved, which only the first step may use. */
  takeAdvance(): Advance | undefined {
    const advance = this.#advance;
    this.#advance = undefined;
    return advance;
  }

  hear(event: LanguageModelV4StreamPart, from: Candidate): void {
    this.loop.hear(event, from);
    const part = readPart(event);
    // A model quotes its passages and instructions freely while it thinks.
    if (!part || (part.type === "reasoning" && (this.opened.assistant?.hideSources || this.opened.widgetId))) return;
    this.turn.reply.add(part);
    if (part.type === "text") for (const source of this.#citer?.add(part.text) ?? []) this.turn.reply.add(source);
  }

  /** Adds the step's last sources and its calls to the reply. True if it made any. */
  endStep({ status, output, answeredBy, calls: attempts }: StepOutcome): boolean {
    const used = answeredBy && attempts.at(-1);
    if (used)
      this.#usage = {
        inputTokens: used.inputTokens + (this.#usage?.inputTokens ?? 0),
        outputTokens: used.outputTokens + (this.#usage?.outputTokens ?? 0),
      };
    const sources = this.#citer ? [...this.#citer.add("\n\n"), ...this.#citer.finish()] : [];
    const calls = this.loop.endStep(status === "complete" && output?.unified !== "length");
    for (const part of [...sources, ...calls]) this.turn.reply.add(part);
    return calls.length > 0;
  }

  updateCall(call: ToolPart): void {
    this.loop.update(call);
    this.turn.reply.add(call);
  }

  abandonCalls(): void {
    for (const call of this.loop.calls) this.updateCall(abandonCall(call));
  }

  describeSoFar(): Ending {
    const { loop, opened, question } = this;
    if (opened.widgetId) return {};
    return {
      model: (loop.answeredBy ?? opened.candidates[0])?.publicId ?? undefined,
      usage: this.#usage,
      notice: loop.answeredBy ? question.notice : opened.begun ? readEnding(opened.begun.reply).notice : undefined,
    };
  }

  describeEnding(outcome: StepOutcome): Ending {
    const ending = describeEnding(this.turn, this.opened, outcome, this.describeSoFar());
    return this.opened.widgetId ? toVisitorEnding(ending) : ending;
  }

  /** As JSON, or undefined if they would add nothing to the parts that the member sees. */
  serializeNotes(): string | undefined {
    const steps = this.loop.steps.map(({ written }) => written);
    const hasCalls = this.loop.calls.length > 0;
    if (!hasCalls && !steps.some((step) => step?.blocks.some(({ providerOptions }) => providerOptions)))
      return undefined;
    return JSON.stringify({ steps, passages: hasCalls ? this.#briefing?.keep() : undefined } satisfies Notes);
  }
}
