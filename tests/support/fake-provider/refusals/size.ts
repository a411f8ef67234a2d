// Limits on the prompt and the output cap, in each vendor's words.
import type { Fault } from "../failures/catalogue";
import { countInput } from "../prompt";
import type { Account, RecordedRequest } from "../types";

/** What OpenRouter holds against the balance when a request names no cap. */
const MODEL_MAXIMUM = 65_536;
const BEDROCK_LIMITS: [RegExp, number][] = [
  [/nova-(micro|lite|pro)/, 10_000],
  [/llama3-(8|70)b/, 2048],
  [/claude-3-haiku/, 4096],
  [/claude/, 64_000],
];

/** Where the vendor stops a reply that names no cap. */
export function findDefaultCap({ vendor, model = "" }: RecordedRequest) {
  if (vendor === "bedrock") return 4096;
  return vendor === "together" || (vendor === "groq" && model.includes("gpt-oss")) ? 2048 : Infinity;
}

export function findSizeFault(
  request: RecordedRequest,
  { tokensPerMinute, affordableTokens }: Account,
): Fault | undefined {
  const { vendor, model = "", cap } = request;
  const requested = tokensPerMinute ? countInput(request) + (cap ?? 0) : 0;
  if (tokensPerMinute && requested > tokensPerMinute) {
    const figures = `Limit ${tokensPerMinute}, Requested ${requested}`;
    const message = `Request too large for model \`${model}\` on tokens per minute (TPM): ${figures}, please reduce your message size and try again.`;
    return [413, message, "rate_limit_exceeded", "tokens"];
  }
  if (affordableTokens !== undefined && (cap ?? MODEL_MAXIMUM) > affordableTokens) {
    const figures = `You requested up to ${cap ?? MODEL_MAXIMUM} tokens, but can only afford ${affordableTokens}.`;
    return [402, `This request requires more credits, or fewer max_tokens. ${figures}`];
  }
  const limit = vendor === "bedrock" && BEDROCK_LIMITS.find(([pattern]) => pattern.test(model))?.[1];
  if (limit && cap && cap > limit) {
    const advice = `Try again with a maximum tokens value that is lower than ${limit}.`;
    return [
      400,
      `The maximum tokens you requested exceeds the model limit of ${limit}. ${advice}`,
      "ValidationException",
    ];
  }
  return undefined;
}
