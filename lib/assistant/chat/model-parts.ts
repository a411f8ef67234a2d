import type { LanguageModelV4StreamPart, SharedV4ProviderMetadata } from "@ai-sdk/provider";
import { isTextual, type ReplyPart } from "./part-kinds";

type ModelPart = ReplyPart & { providerMetadata?: SharedV4ProviderMetadata };

/**
 * A reply's parts as its model wrote them: block by block, each with the provider's metadata, such as the signature of its
 * thinking. The metadata would give away the vendor, so this list is kept apart from the one that browsers get.
 */
export class ModelParts {
  readonly #list: ModelPart[] = [];
  /** The blocks that the model has not ended yet, by their kind and the provider's id. */
  readonly #open = new Map<string, ModelPart>();

  /** `event` is the one in which the model sent the part, if it did. */
  add(part: ReplyPart, event?: LanguageModelV4StreamPart): void {
    const key = `${part.type} ${event && "id" in event ? event.id : ""}`;
    const open = this.#open.get(key);
    const block: ModelPart = open ?? { ...part };
    if (!open) this.#list.push(block);
    else if (isTextual(open) && isTextual(part)) open.text += part.text;
    if (event && "providerMetadata" in event && event.providerMetadata) block.providerMetadata = event.providerMetadata;

    if (isTextual(part) && !event?.type.endsWith("-end")) this.#open.set(key, block);
    else this.#open.delete(key);
  }

  /** As JSON, or undefined if they would add nothing to the parts that the member sees. */
  serialize(): string | undefined {
    return this.#list.some(({ providerMetadata }) => providerMetadata) ? JSON.stringify(this.#list) : undefined;
  }
}
