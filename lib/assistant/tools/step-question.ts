import type { LanguageModelV4StreamPart } from "@ai-sdk/provider";
import type { AppError } from "@/lib/core/infra/errors";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import type { Candidate } from "@/lib/gateway/generation/candidate";
import { findRoom } from "@/lib/gateway/generation/estimate-tokens";
import { type Question, toQuestion } from "@/lib/gateway/generation/plan-stream";
import type { Failure } from "@/lib/gateway/providers/failure";
import type { ModelCall } from "@/lib/gateway/providers/model-call";
import type { Tool } from "./tool";
import { ToolLoop } from "./tool-loop";
import { TOOL_RULES, ToolOffer } from "./tool-offer";

export type StepRules = {
  /** The tools that the call itself offers. A step that calls one is the last, and none of its other calls is run. */
  ownTools?: string[];
  /**
   * Some providers refuse tools beside a JSON format, and others then never call one. So the steps with tools have no
   * format and their text is dropped, and one more step, without tools, writes the JSON.
   */
  wantsJson?: boolean;
};

const GATHER =
  "Do not write your answer yet, since you will be asked for it next. First call the tools that it needs, if any. Once " +
  'you have what you need, reply with the one word "Ready".';

/** What each step of a reply that is not stored asks of a model, and which of the model's events its caller hears. */
export class StepQuestion implements Question {
  readonly keepsCap: boolean | undefined;
  /** The output tokens of the steps so far. The call's cap is for all steps together. */
  spent = 0;
  /** What the last model that was offered tools had to do without. */
  lack: { notice?: string; unoffered?: Tool[] } = {};
  readonly #tenantId: string;
  readonly #question: Question;
  readonly #loop: ToolLoop;
  readonly #ownTools: string[];
  readonly #ownCalls = new Set<string>();
  #offer: ToolOffer;
  #phase: "text" | "gathering" | "json";

  constructor(tenantId: string, call: ModelCall | Question, loop: ToolLoop, { ownTools = [], wantsJson }: StepRules) {
    this.#tenantId = tenantId;
    this.#question = toQuestion(call);
    this.#loop = loop;
    this.#ownTools = ownTools;
    this.#offer = new ToolOffer(tenantId, loop);
    this.#phase = wantsJson ? "gathering" : "text";
    this.keepsCap = this.#question.keepsCap;
  }

  /** No step follows the one that has just been written. */
  get isLast(): boolean {
    return this.#phase === "json" || this.#ownCalls.size > 0;
  }

  /** For when the model calls no more tools. True if the JSON is still to be written, which the next step then does. */
  turnToJson(): boolean {
    if (this.#phase !== "gathering") return false;
    this.#phase = "json";
    const steps = this.#loop.steps.filter(({ calls }) => calls.length > 0);
    this.#offer = new ToolOffer(this.#tenantId, new ToolLoop([], { steps }));
    return true;
  }

  /** Of the calls, only those of the call's own tools are passed on. */
  passesOn(event: LanguageModelV4StreamPart): boolean {
    if (!event.type.startsWith("tool-")) return this.#phase !== "gathering" || !event.type.startsWith("text-");
    const id = "toolCallId" in event ? event.toolCallId : "id" in event ? `${event.id}` : "";
    const isOwn = "toolName" in event && this.#ownTools.includes(event.toolName);
    if (isOwn && this.#phase !== "json") this.#ownCalls.add(id);
    return "toolName" in event ? isOwn && this.#ownCalls.has(id) : this.#ownCalls.has(id);
  }

  findObstacle(candidate: Candidate): AppError | undefined {
    return this.#question.findObstacle?.(candidate);
  }

  shrink(candidate: Candidate, failure: Failure): boolean {
    return this.#question.shrink?.(candidate, failure) || this.#offer.shrink(candidate, failure);
  }

  async callFor(candidate: Candidate): Promise<ModelCall> {
    const own = await this.#question.callFor(candidate);
    const maxOutputTokens = own.maxOutputTokens && Math.max(own.maxOutputTokens - this.spent, 1);
    this.#offer.fit(candidate, findRoom(this.#tenantId, candidate));
    const call = this.#offer.addTo({ ...own, maxOutputTokens, ...this.#changeForPhase(own) });
    if (this.#phase !== "json") {
      const unoffered = this.#loop.tools.filter((tool) => !call.tools?.some(({ name }) => name === tool.name));
      this.lack = { notice: this.#offer.notice && inEnglish(this.#offer.notice), unoffered };
    }
    return call;
  }

  #changeForPhase({ prompt }: ModelCall): Partial<ModelCall> {
    if (this.#phase === "text") return {};
    const afterInstructions = prompt.findLastIndex(({ role }) => role === "system") + 1;
    const tell = (content: string): ModelCall["prompt"] =>
      prompt.toSpliced(afterInstructions, 0, { role: "system", content });
    return this.#phase === "gathering"
      ? { prompt: tell(GATHER), responseFormat: undefined }
      : { prompt: tell(TOOL_RULES), tools: undefined, toolChoice: undefined };
  }
}
