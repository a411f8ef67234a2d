import type { LanguageModelV4CallOptions, LanguageModelV4FilePart, LanguageModelV4Message } from "@ai-sdk/provider";

const MESSAGE_TOKENS = 8;
/** An open model's chat template can add a preamble of its own. */
const TEMPLATE_TOKENS = 128;
const WITHOUT_TEMPLATE = /^(openai|azure|anthropic|gemini)\//;
/** Providers explain tools and JSON output to the model in words that they charge for. */
const TOOL_PREAMBLE_TOKENS = 800;
/** Providers scale an image down before they count it. This one model counts it 33 times over. */
const imageTokens = (model: string): number => (model.includes("gpt-4o-mini") ? 50_000 : 6000);
const UNSEEN_FILE_TOKENS = 200_000;

/** No tokenizer makes more than one token of a byte. */
const bytesOf = (value: unknown): number =>
  Buffer.byteLength(typeof value === "string" ? value : JSON.stringify(value));

function boundFile({ data, mediaType }: LanguageModelV4FilePart, model: string): number {
  if (mediaType.startsWith("image")) return imageTokens(model);
  if (data.type === "text") return bytesOf(data.text);
  return data.type === "data" ? data.data.length + imageTokens(model) : UNSEEN_FILE_TOKENS;
}

function boundMessage({ content }: LanguageModelV4Message, model: string): number {
  if (typeof content === "string") return MESSAGE_TOKENS + bytesOf(content);
  return content
    .map((part) => (part.type === "file" ? boundFile(part, model) : bytesOf("text" in part ? part.text : part)))
    .reduce((sum, tokens) => sum + tokens, MESSAGE_TOKENS);
}

/** The most input tokens that a provider could count for this call. */
export function boundInput({ prompt, tools, responseFormat }: LanguageModelV4CallOptions, model: string): number {
  const extras = [...(tools ?? []), ...(responseFormat?.type === "json" ? [responseFormat] : [])];
  return prompt.reduce(
    (sum, message) => sum + boundMessage(message, model),
    (WITHOUT_TEMPLATE.test(model) ? 0 : TEMPLATE_TOKENS) +
      (extras.length > 0 ? TOOL_PREAMBLE_TOKENS + bytesOf(extras) : 0),
  );
}

/** A provider refuses a cap above its model's own. Models that reason need the most, since thinking counts as output. */
const OUTPUT_CEILINGS: [RegExp, number][] = [
  [/gpt-4o(?!-2024-05)|gpt-4\.1|gpt-[\d.]+-chat|gpt-oss|deepseek-(?!chat)/, 16_000],
  [/gpt-[5-9]|\/o[1-9]|claude-(?!3|2|instant|v2)|gemini-(?!1|2\.0)/, 32_000],
];

/** The output to reserve when the caller names no maximum. */
export function chooseOutputCeiling(model: string): number {
  return OUTPUT_CEILINGS.find(([pattern]) => pattern.test(model))?.[1] ?? 4000;
}

/** Anthropic's and Bedrock's SDKs add a thinking budget on top of the cap, so there the model's default effort stands. */
export function capCall(
  call: LanguageModelV4CallOptions,
  model: string,
  maxOutputTokens: number,
): LanguageModelV4CallOptions {
  const addsThinking = /^(anthropic|bedrock)\//.test(model) && call.reasoning !== "none";
  // Azure's reasoning models refuse `max_tokens`, and its SDK cannot tell one by a deployment's name.
  if (model.startsWith("azure/")) {
    const openai = { ...call.providerOptions?.openai, maxCompletionTokens: maxOutputTokens };
    return { ...call, maxOutputTokens: undefined, providerOptions: { ...call.providerOptions, openai } };
  }
  return { ...call, maxOutputTokens, reasoning: addsThinking ? undefined : call.reasoning };
}
