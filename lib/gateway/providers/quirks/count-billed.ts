import type { LanguageModelV4Usage } from "@ai-sdk/provider";
import { z } from "zod";

const billedSchema = z.object({ input_tokens: z.number(), output_tokens: z.number() });

/** Cohere's SDK reports what the model read, its own preamble included. Cohere charges for less, and names that apart. */
export function countBilled(usage: LanguageModelV4Usage): LanguageModelV4Usage {
  const billed = usage.raw?.billed_units && billedSchema.safeParse(usage.raw.billed_units).data;
  if (!billed) return usage;
  return {
    inputTokens: { ...usage.inputTokens, total: billed.input_tokens, cacheRead: 0 },
    outputTokens: { ...usage.outputTokens, total: billed.output_tokens },
  };
}
