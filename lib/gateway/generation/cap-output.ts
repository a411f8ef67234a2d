import type { Failure } from "@/lib/gateway/providers/failure";
import type { ModelCall } from "@/lib/gateway/providers/model-call";

/** A provider refuses a cap above its model's own. Models that reason need the most, since thinking counts as output. */
const OUTPUT_CEILINGS: [RegExp, number][] = [
  [/gpt-4o(?!-2024-05)|gpt-4\.1|gpt-[\d.]+-chat|gpt-oss|deepseek[-.](?!chat)|nova-(2|premier)/, 16_000],
  [/gpt-[5-9]|\/o[1-9]|claude-(?!3|2|instant|v2)|gemini-(?!1|2\.0)/, 32_000],
  [/^(bedrock|together|huggingface)\/(?!.*claude)|claude-3-[57]/, 8000],
];
/** Without a cap, these stop at 2,048 or 4,096 tokens, far below what their models can write. */
const SMALL_DEFAULT = /^(bedrock|together|huggingface)\/|^groq\/.*gpt-oss/;

/** The output to reserve when the caller names no maximum. */
export function chooseOutputCeiling(model: string): number {
  return OUTPUT_CEILINGS.find(([pattern]) => pattern.test(model))?.[1] ?? 4000;
}

/** The cap to send when nothing else sets one. */
export const chooseDefaultCap = (model: string): number | undefined =>
  SMALL_DEFAULT.test(model) ? chooseOutputCeiling(model) : undefined;

/** The cap to try after a provider has objected to one. `sent` is undefined if the provider supplied its own. */
export function lowerCap(
  sent: number | undefined,
  { most, over }: NonNullable<Failure["capLimit"]>,
): number | undefined {
  if (most && most < (sent ?? Infinity)) return most;
  return sent && Math.floor(over ? sent - over : sent / 4);
}

/**
 * For a cap that must hold. Anthropic's and Bedrock's SDKs add a thinking budget on top of it, so there the model's
 * default effort stands.
 */
export function capFirmly(call: ModelCall, model: string, maxOutputTokens: number): ModelCall {
  const addsThinking = /^(anthropic|bedrock)\//.test(model) && call.reasoning !== "none";
  return { ...call, maxOutputTokens, reasoning: addsThinking ? undefined : call.reasoning };
}

const SHORT_REPLY_TOKENS = 1000;
/** Models that think unless they are told otherwise. The first kind can be told to think less. */
const TAKES_EFFORT = /gpt-[5-9](?!.*chat)|\/o[1-9]|gpt-oss|gemini-(?!1|2\.0)/;
const THINKS = /deepseek[-.](?!chat)|qwen3|qwq|magistral|thinking|reason/i;

/** For a reply that a stranger may ask for. Thinking counts as output, so a model that thinks gets twice as much. */
export function keepShort(call: ModelCall, model: string): ModelCall {
  if (TAKES_EFFORT.test(model)) return { ...call, maxOutputTokens: 2 * SHORT_REPLY_TOKENS, reasoning: "low" };
  return { ...call, maxOutputTokens: (THINKS.test(model) ? 2 : 1) * SHORT_REPLY_TOKENS };
}
