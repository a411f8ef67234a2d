import { isDeepStrictEqual } from "node:util";
import type { LanguageModelV4StreamPart } from "@ai-sdk/provider";
import { toOutcome } from "@/lib/assistant/tool-servers/to-outcome";
import { log } from "@/lib/core/infra/log";
import { phrase } from "@/lib/core/infra/phrase";
import type { Candidate } from "@/lib/gateway/generation/candidate";
import { Blocks } from "@/lib/gateway/providers/blocks";
import { endCall } from "./call-states";
import { readCall } from "./read-call";
import { isAwaitingApproval, isDue, type ToolPart } from "./schema";
import type { Step } from "./step";
import type { Tool, ToolResult } from "./tool";

/** A reply that reaches one of these has one more step, in which it can only answer. */
const MAX_STEPS_WITH_CALLS = 11;
const MAX_MS = 10 * 60_000;
const MAX_RESULT_CHARACTERS = 200_000;

/** A model is not shown its calls beyond these, so it makes them again in its next step. */
const MAX_CALLS_A_STEP = 16;

const isSame = (one: ToolPart, other: ToolPart): boolean =>
  one.toolName === other.toolName && isDeepStrictEqual(one.input, other.input);

/** The steps of one reply: it hears what the model writes, turns that into calls, and runs them. Its caller asks the model. */
export class ToolLoop {
  readonly tools: Tool[];
  readonly steps: Step[];
  /** Who wrote the latest step. */
  answeredBy: Candidate | undefined;
  readonly #deadline = performance.now() + MAX_MS;
  #blocks = new Blocks();
  /** What an attempt that broke off has done already. A model that begins by asking for it again gets the same result. */
  #done: ToolPart[];
  #isLastStep: boolean;

  constructor(tools: Tool[], { steps = [], isRetry = false }: { steps?: Step[]; isRetry?: boolean } = {}) {
    this.tools = tools;
    this.steps = steps;
    this.#done = isRetry ? this.calls.filter(({ state }) => state === "output-available") : [];
    this.#isLastStep = this.#hasReachedLimit();
  }

  get calls(): ToolPart[] {
    return this.steps.flatMap(({ calls }) => calls);
  }

  get isWaiting(): boolean {
    return this.calls.some(isAwaitingApproval);
  }

  /** A limit has been reached, so the model may call no more tools. */
  get isLastStep(): boolean {
    return this.#isLastStep;
  }

  /** The model that wrote the last step goes first, since only it can use that step's thinking. */
  order(candidates: Candidate[]): Candidate[] {
    const model = this.steps.at(-1)?.written?.model;
    return candidates.toSorted((one, other) => Number(other.model === model) - Number(one.model === model));
  }

  hear(event: LanguageModelV4StreamPart, from: Candidate): void {
    this.answeredBy = from;
    this.#blocks.add(event);
  }

  /** Gives the step's calls. One that broke off has none, since their values may lack their end. */
  endStep(isWhole: boolean): ToolPart[] {
    const { list } = this.#blocks;
    this.#blocks = new Blocks();
    const mayCall = isWhole && !this.#isLastStep && this.tools.length > 0;
    const made = list.filter((block) => block.type === "tool-call").slice(0, mayCall ? MAX_CALLS_A_STEP : 0);
    const calls = made.map((block) => this.#avoidRepeat(readCall(block, this.tools)));
    const blocks = list.filter((block) => block.type !== "tool-call" || made.includes(block));
    const text = blocks.map((block) => (block.type === "text" ? block.text : "")).join("");
    this.steps.push({ text, calls, written: this.answeredBy && { model: this.answeredBy.model, blocks, results: {} } });
    return calls;
  }

  /** Puts a call's new state in the place of its old one. */
  update(call: ToolPart): void {
    for (const step of this.steps)
      step.calls = step.calls.map((old) => (old.toolCallId === call.toolCallId ? call : old));
  }

  /** Runs the calls that are due, all at once, and tells of each as it ends. It never throws. */
  async runDue(signal: AbortSignal, onEnded: (call: ToolPart) => void): Promise<void> {
    const written = this.steps.at(-1)?.written;
    const runs = this.calls.filter(isDue).map(async (call) => {
      const { forModel, ...outcome } = await this.#run(call, signal);
      if (forModel && written) written.results[call.toolCallId] = forModel;
      const ended = endCall(call, outcome);
      this.update(ended);
      onEnded(ended);
    });
    // Once anything else has run, an old result may be out of date.
    if (runs.length > 0) this.#done = [];
    await Promise.all(runs);
    this.#isLastStep = this.#hasReachedLimit();
  }

  async #run({ toolName, input, approval, toolMetadata }: ToolPart, signal: AbortSignal): Promise<ToolResult> {
    const { toolId, version } = toolMetadata;
    const tool = this.tools.find(({ name, origin }) =>
      toolId ? origin?.toolId === toolId && origin.version === version : name === toolName,
    );
    if (!tool) return toOutcome("failed", phrase("replies.tools.changed"));
    if (signal.aborted) return toOutcome("failed", phrase("replies.tools.replyStopped"));
    try {
      return await tool.run(input, { isApproved: approval?.approved === true, signal });
    } catch (err) {
      if (!signal.aborted) log().error({ err, toolId }, "a tool broke down");
      return toOutcome("failed", phrase(signal.aborted ? "replies.tools.stopped" : "replies.tools.brokeDown"));
    }
  }

  #avoidRepeat(call: ToolPart): ToolPart {
    const unasked = { ...call, approval: undefined };
    const done = call.toolMetadata.toolId && this.#done.findLast((earlier) => isSame(earlier, call));
    if (done) return endCall(unasked, { status: "done", text: done.output ?? "" });
    const isOpen = this.calls.some((earlier) => earlier.toolMetadata.isUnknown && isSame(earlier, call));
    return isOpen ? endCall(unasked, toOutcome("unknown", phrase("replies.tools.notAgain"))) : call;
  }

  #hasReachedLimit(): boolean {
    const characters = this.calls.reduce((sum, { output, errorText }) => sum + (output ?? errorText ?? "").length, 0);
    return (
      this.steps.length >= MAX_STEPS_WITH_CALLS ||
      characters > MAX_RESULT_CHARACTERS ||
      performance.now() > this.#deadline
    );
  }
}
