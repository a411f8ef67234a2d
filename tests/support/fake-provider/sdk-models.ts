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
import type { LanguageModelV4 } from "@ai-sdk/provider";
import { createTogetherAI } from "@ai-sdk/togetherai";
import { createOpenRouter } from "@openrouter/ai-sdk-provider";
import type { ChatVendor } from "./vendors";

type Connect = (settings: { apiKey: string; baseURL: string }, model: string) => LanguageModelV4;

/** The vendors' own SDKs with none of the product in between, for proving the fake. Not exported by the index. */
export const SDK_MODELS: Record<ChatVendor | "responses", Connect> = {
  openai: (settings, model) => createOpenAI(settings).chat(model),
  responses: (settings, model) => createOpenAI(settings).responses(model),
  anthropic: (settings, model) => createAnthropic(settings)(model),
  gemini: (settings, model) => createGoogleGenerativeAI(settings)(model),
  mistral: (settings, model) => createMistral(settings)(model),
  groq: (settings, model) => createGroq(settings)(model),
  together: (settings, model) => createTogetherAI(settings)(model),
  deepseek: (settings, model) => createDeepSeek(settings)(model),
  huggingface: (settings, model) => createOpenAICompatible({ ...settings, name: "hf", includeUsage: true })(model),
  cohere: (settings, model) => createCohere(settings)(model),
  azure: (settings, model) => createAzure(settings).chat(model),
  bedrock: (settings, model) => createAmazonBedrock({ ...settings, region: "us-east-1" })(model),
  openrouter: (settings, model) => createOpenRouter(settings).chat(model),
  compatible: (settings, model) => createOpenAICompatible({ ...settings, name: "local", includeUsage: true })(model),
};
