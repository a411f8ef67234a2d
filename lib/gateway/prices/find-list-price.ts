import { calcPrice, type ModelPrice } from "@pydantic/genai-prices";
import { LRUCache } from "lru-cache";
import { isEmbedderName, kindOf, type ProviderKind, splitModel } from "@/lib/gateway/providers/schema";
import type { Price } from "./schema";

type Listing = ReturnType<typeof calcPrice>;

/** The library's names, in the order to ask them. It has none for an endpoint. */
const VENDORS: Partial<Record<ProviderKind, string[]>> = {
  openai: ["openai"],
  anthropic: ["anthropic"],
  gemini: ["google"],
  mistral: ["mistral"],
  groq: ["groq"],
  // Its list for Together lacks the newer models. Hugging Face passes Together's own rates on.
  together: ["together", "huggingface_together"],
  deepseek: ["deepseek"],
  cohere: ["cohere"],
  azure: ["azure"],
  bedrock: ["aws"],
  openrouter: ["openrouter"],
};

/** Who may serve a call to Hugging Face's router. */
const HOSTS = [
  "cerebras",
  "fireworks-ai",
  "groq",
  "hyperbolic",
  "nebius",
  "novita",
  "nscale",
  "ovhcloud",
  "publicai",
  "sambanova",
  "together",
];

export type CallSize = { inputTokens?: number; audioSeconds?: number };

/** A name such as `openai/gpt-oss-120b:groq` picks its host. For any other, the dearest host's price keeps budgets safe. */
function findHostedListing(name: string): Listing {
  const [model = "", host = ""] = name.split(":");
  const hosts = HOSTS.includes(host) ? [host] : HOSTS;
  const hosted = hosts.flatMap(
    (id) => calcPrice({ output_tokens: 1 }, model, { providerId: `huggingface_${id}` }) ?? [],
  );
  return hosted.sort((a, b) => b.total_price - a.total_price)[0] ?? null;
}

function searchListings(model: string): Listing {
  const { provider, name } = splitModel(model);
  if (provider === "huggingface") return findHostedListing(name);
  const vendors = VENDORS[kindOf(provider)] ?? [];
  return vendors.reduce<Listing>((found, providerId) => found ?? calcPrice({}, name, { providerId }), null);
}

const listings = new LRUCache<string, { listing: Listing }>({ max: 1000 });

/** A turn asks several times, and the search is slow. Some vendors' rates change with the time of day, on the minute. */
function findListing(model: string): Listing {
  const key = `${Math.floor(Date.now() / 60_000)} ${model}`;
  const found = listings.get(key) ?? { listing: searchListings(model) };
  listings.set(key, found);
  return found.listing;
}

/** Past a tier's start, every token of the call is at that tier's rate. */
function rateAt(rate: ModelPrice[string], inputTokens: number): number | undefined {
  if (typeof rate !== "object") return rate;
  return rate.tiers.findLast(({ start }) => inputTokens > start)?.price ?? rate.base;
}

/**
 * The vendor's rates, today, for a call of this size, from the data bundled with the library. Postgres does the sum,
 * since the library's is in floating point. Nothing is fetched: to update the prices, update @pydantic/genai-prices.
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
    output: rate("output_mtok") ?? (isEmbedderName(model) ? 0 : undefined),
    reasoning: rate("output_reasoning_mtok"),
    audioHour: rate("input_audio_hours") ?? rate("audio_hours"),
  };
}

/** The same data knows many models' windows, which OpenAI's own list leaves out. */
export function findContextWindow(model: string): number | undefined {
  return findListing(model)?.model.context_window;
}
