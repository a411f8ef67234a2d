import type { LanguageModelV4ReasoningPart, LanguageModelV4StreamPart } from "@ai-sdk/provider";
import { kindOf, mayRelay, splitModel } from "./schema";

/** A gateway can send the signature of a call's thinking after the call has begun, or after its end. */
export const signsCallsLate = (model: string): boolean => mayRelay(kindOf(splitModel(model).provider));

/** Gathers a model's thinking from its stream, in the form in which it wants that back: block by block, with signatures. */
export class Thoughts {
  readonly #blocks: LanguageModelV4ReasoningPart[] = [];
  /** The blocks that the model has not ended yet, by the provider's id. */
  readonly #open = new Map<string, LanguageModelV4ReasoningPart>();

  add(part: LanguageModelV4StreamPart): void {
    if (part.type !== "reasoning-start" && part.type !== "reasoning-delta" && part.type !== "reasoning-end") return;
    const known = this.#open.get(part.id);
    const block = known ?? { type: "reasoning", text: "" };
    if (!known) this.#blocks.push(block);
    if (part.type === "reasoning-delta") block.text += part.delta;
    block.providerOptions = part.providerMetadata ?? block.providerOptions;
    if (part.type === "reasoning-end") this.#open.delete(part.id);
    else this.#open.set(part.id, block);
  }

  /** The blocks that have begun since the last time. */
  take(): LanguageModelV4ReasoningPart[] {
    return this.#blocks.splice(0);
  }
}
