import { calcPrice, type ModelPrice } from "@pydantic/genai-prices";
import { kindOf, type ProviderKind, splitModel } from "@/lib/gateway/providers/schema";
import type { Price } from "./schema";

/** The library's names. It has none for an endpoint, or for Hugging Face's router, whose price depends on who serves. */
const VENDORS: Partial<Record<ProviderKind, string>> = {
  openai: "openai",
  anthropic: "anthropic",
  gemini: "google",
  mistral: "mistral",
  groq: "groq",
  together: "together",
  deepseek: "deepseek",
  cohere: "cohere",
  azure: "azure",
  bedrock: "aws",
  openrouter: "openrouter",
};

export type CallSize = { inputTokens?: number; audioSeconds?: number };

function findListing(model: string): ReturnType<typeof calcPrice> {
  const { provider, name } = splitModel(model);
  const providerId = VENDORS[kindOf(provider)];
  return providerId ? calcPrice({}, name, { providerId }) : null;
}

/** Past a tier's start, every token of the call is at that tier's rate. */
function rateAt(rate: ModelPrice[string], inputTokens: number): number | undefined {
  if (typeof rate !== "object") return rate;
  return rate.tiers.findLast(({ start }) => inputTokens > start)?.price ?? rate.base;
}

/**
 * The vendor's rates, today, for a call of this size, from the data bundled with the library. Postgres does the sum,
 * since the library's is in floating point.
 */
export function findListPrice(model: string, { inputTokens = 0, audioSeconds = 0 }: CallSize = {}): Price | null {
  const rates = findListing(model)?.model_price;
  if (!rates) return null;
  // How the library writes a model that is free.
  if (Object.keys(rates).length === 0) return { input: 0, output: 0 };
  const rate = (key: string): number | undefined => rateAt(rates[key], inputTokens);
  return {
    input: (audioSeconds > 0 ? rate("input_audio_mtok") : undefined) ?? rate("input_mtok"),
    cachedInput: rate("cache_read_mtok"),
    cacheWrite: rate("cache_write_mtok"),
    output: rate("output_mtok"),
    reasoning: rate("output_reasoning_mtok"),
    audioHour: rate("input_audio_hours") ?? rate("audio_hours"),
  };
}

/** The same data knows many models' windows, which OpenAI's own list leaves out. */
export function findContextWindow(model: string): number | undefined {
  return findListing(model)?.model.context_window;
}
