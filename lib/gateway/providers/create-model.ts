import { createAmazonBedrock } from "@ai-sdk/amazon-bedrock";
import { createAnthropic } from "@ai-sdk/anthropic";
import { createAzure } from "@ai-sdk/azure";
import { createCohere } from "@ai-sdk/cohere";
import { createDeepSeek } from "@ai-sdk/deepseek";
import { createGoogleGenerativeAI } from "@ai-sdk/google";
import { createGroq } from "@ai-sdk/groq";
import { createMistral } from "@ai-sdk/mistral";
import { createOpenAI } from "@ai-sdk/openai";
import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import type { LanguageModelV4, SharedV4ProviderOptions } from "@ai-sdk/provider";
import { createTogetherAI } from "@ai-sdk/togetherai";
import { createOpenRouter } from "@openrouter/ai-sdk-provider";
import type { Fetch } from "@/lib/core/infra/create-fetch";
import { type Credential, connect } from "./connect";
import { ProviderFailure } from "./failure";
import { COMPATIBLE, type ProviderConfig, type ProviderKind } from "./schema";

type Options = { apiKey: string; baseURL: string; fetch: Fetch };
type Factory = (options: Options, model: string, config: ProviderConfig) => LanguageModelV4;

// OpenAI serves these through its Responses API alone. The rest use chat completions, which gateways speak too.
export const RESPONSES_ONLY = /-pro\b|codex|deep-research/;

// Without `supportsStructuredOutputs` the SDK drops a JSON schema in silence.
const compatible: Factory = (options, model) =>
  createOpenAICompatible({
    ...options,
    name: "compatible",
    includeUsage: true,
    supportsStructuredOutputs: true,
  }).chatModel(model);

const FACTORIES: Partial<Record<ProviderKind, Factory>> = {
  openai: (options, model) => createOpenAI(options)[RESPONSES_ONLY.test(model) ? "responses" : "chat"](model),
  anthropic: (options, model, { workspaceId }) =>
    createAnthropic({ ...options, headers: workspaceId ? { "anthropic-workspace-id": workspaceId } : {} })(model),
  gemini: (options, model) => createGoogleGenerativeAI(options)(model),
  mistral: (options, model) => createMistral(options)(model),
  groq: (options, model) => createGroq(options)(model),
  together: (options, model) => createTogetherAI(options)(model),
  deepseek: (options, model) => createDeepSeek(options)(model),
  // Its own SDK speaks only the router's Responses API; chat completions is what every model there serves.
  huggingface: compatible,
  cohere: (options, model) => createCohere(options)(model),
  azure: (options, model) => createAzure(options).chat(model),
  bedrock: (options, model, { region }) => createAmazonBedrock({ ...options, region })(model),
  openrouter: (options, model) => createOpenRouter({ ...options, compatibility: "strict" }).chat(model),
  [COMPATIBLE]: compatible,
};

export type ReadyModel = { model: LanguageModelV4; providerOptions: SharedV4ProviderOptions };

/** Made for one call and then dropped: a cached client would lend one tenant's key to the next. */
export function createModel(credential: Credential, name: string): ReadyModel {
  const { kind, apiKey, baseURL, fetch, config } = connect(credential);
  const factory = FACTORIES[kind];
  if (!factory) throw new ProviderFailure({ kind: "model_not_found" });
  // The Responses API keeps prompts for the key's owner to read, unless told not to.
  const providerOptions: SharedV4ProviderOptions =
    kind === "openai" && RESPONSES_ONLY.test(name) ? { openai: { store: false } } : {};
  return { model: factory({ apiKey, baseURL, fetch }, name, config), providerOptions };
}
