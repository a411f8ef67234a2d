import { createAmazonBedrock } from "@ai-sdk/amazon-bedrock";
import { createAzure } from "@ai-sdk/azure";
import { createCohere } from "@ai-sdk/cohere";
import { createGoogleGenerativeAI } from "@ai-sdk/google";
import { createMistral } from "@ai-sdk/mistral";
import { createOpenAI } from "@ai-sdk/openai";
import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import type { EmbeddingModelV4, LanguageModelV4Usage, SharedV4ProviderOptions } from "@ai-sdk/provider";
import { classifyFailure } from "./classify-failure";
import { type Credential, connect, type SdkOptions } from "./connect";
import { type Failure, ProviderFailure } from "./failure";
import { COMPATIBLE, kindOf, type ProviderKind } from "./schema";

/** An input is a text or, for OpenAI's own models, its tokens. */
export type Embedding = {
  inputs: (string | number[])[];
  dimensions?: number;
  inputType?: "search_document" | "search_query";
};
/** After a failure, `vectors` has those of the first inputs, which are paid for. */
export type Embedded = { vectors: number[][]; usage?: LanguageModelV4Usage; failure?: Failure };

type Create = (options: SdkOptions & { region?: string }) => { embeddingModel(name: string): EmbeddingModelV4 };

const compatible: Create = (options) => createOpenAICompatible({ ...options, name: "compatible" });

const EMBEDDERS: Partial<Record<ProviderKind, Create>> = {
  openai: createOpenAI,
  azure: createAzure,
  gemini: createGoogleGenerativeAI,
  mistral: createMistral,
  cohere: createCohere,
  bedrock: createAmazonBedrock,
  together: compatible,
  // Its own SDK drops `dimensions`.
  openrouter: compatible,
  [COMPATIBLE]: compatible,
};

/** Keeps one answer well under the limit on its size: a vector can take 70 kB as JSON. */
const MAX_BATCH = 256;
const MAX_BATCH_MS = 2 * 60_000;

export const canEmbed = (provider: string): boolean => kindOf(provider) in EMBEDDERS;

const asUsage = (tokens: number): LanguageModelV4Usage => ({
  inputTokens: { total: tokens, noCache: tokens, cacheRead: 0, cacheWrite: 0 },
  outputTokens: { total: 0, text: 0, reasoning: 0 },
});

function describeInputs(inputType: Embedding["inputType"]): SharedV4ProviderOptions {
  // Left to themselves, the SDKs of Cohere and Bedrock embed every text as a query.
  const typed = { inputType: inputType ?? "search_document" };
  const taskType = inputType === "search_query" ? "RETRIEVAL_QUERY" : "RETRIEVAL_DOCUMENT";
  return { cohere: typed, bedrock: typed, google: inputType ? { taskType } : {} };
}

/** In as many requests as the provider needs. Never throws, and lets nothing of an error out but its kind. */
export async function embedTexts(
  credential: Credential,
  name: string,
  { inputs, dimensions, inputType }: Embedding,
  stop: AbortSignal,
  onBatch?: (size: number) => void,
): Promise<Embedded> {
  const vectors: number[][] = [];
  let tokens = 0;
  let failure: Failure | undefined;
  try {
    const { kind, apiKey, baseURL, fetch, config } = connect(credential);
    const model = EMBEDDERS[kind]?.({ apiKey, baseURL, fetch, region: config.region }).embeddingModel(name);
    if (!model) throw new ProviderFailure({ kind: "model_not_found" });
    const size = Math.min(MAX_BATCH, (await model.maxEmbeddingsPerCall) ?? MAX_BATCH);
    const providerOptions = describeInputs(inputType);
    while (vectors.length < inputs.length) {
      // The SDKs pass the values on as they are, so tokens get through.
      const values = inputs.slice(vectors.length, vectors.length + size) as string[];
      const abortSignal = AbortSignal.any([stop, AbortSignal.timeout(MAX_BATCH_MS)]);
      onBatch?.(values.length);
      const { embeddings, usage } = await model.doEmbed({ values, dimensions, abortSignal, providerOptions });
      tokens += usage?.tokens || 0;
      if (embeddings.length !== values.length) throw new ProviderFailure({ kind: "bad_response" });
      vectors.push(...embeddings);
    }
  } catch (error) {
    failure = classifyFailure(kindOf(credential.provider), error);
    // That is also OpenAI's answer for a chat model. Either way it says nothing of whether the key may chat.
    if (failure.kind === "restricted") failure = { kind: "model_not_found" };
  }
  return { vectors, usage: asUsage(tokens), failure };
}
