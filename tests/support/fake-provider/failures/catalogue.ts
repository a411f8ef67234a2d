import type { Failure, RecordedRequest } from "../types";
import type { Vendor } from "../vendors";

/** `code` and `type` land wherever the vendor's envelope keeps them. */
export type Fault = [status: number, message: string, code?: string, type?: string];
type Faults = Record<Failure, Fault>;

const INVALID = "invalid_request_error";
/** OpenAI's no-credit error and Gemini's per-minute limit open with the same words. */
const QUOTA = "You exceeded your current quota, please check your plan and billing details.";
const CONTEXT = "This model's maximum context length is 131072 tokens. However, you requested 140000 tokens.";

function starMiddle(key: string): string {
  return key.length <= 12 ? key : key.slice(0, 8) + "*".repeat(key.length - 12) + key.slice(-4);
}

function common({ key, model }: RecordedRequest): Faults {
  const parts = `starts ${key.slice(0, 16)}, holds ${key.slice(8, -4)}, ends ${key.slice(-8)}`;
  return {
    invalid_key: [401, "Invalid API Key", "invalid_api_key", INVALID],
    no_credit: [402, "Payment required: this account has no credit left.", "payment_required", "billing_error"],
    rate_limited: [429, "Rate limit reached. Please try again later.", "rate_limit_exceeded", "requests"],
    overloaded: [503, "The server is overloaded. Please try again later.", "server_is_overloaded", "server_error"],
    server_error: [500, "The server had an error while processing your request.", undefined, "server_error"],
    too_long: [400, CONTEXT, "context_length_exceeded", INVALID],
    bad_request: [400, "Invalid value for 'temperature'.", "invalid_value", INVALID],
    model_not_found: [404, `The model \`${model}\` does not exist.`, "model_not_found", INVALID],
    restricted: [403, "This key does not have permission for this operation.", "permission_denied", INVALID],
    echo_key: [400, `Request refused for key ${key} (${starMiddle(key)}; ${parts}).`, undefined, INVALID],
  };
}

const DIFFERENCES: Record<Vendor, (request: RecordedRequest, base: Faults) => Partial<Faults>> = {
  openai: ({ key, kind }) => ({
    invalid_key: [401, `Incorrect API key provided: ${starMiddle(key)}.`, "invalid_api_key", INVALID],
    no_credit: [429, QUOTA, "insufficient_quota", "insufficient_quota"],
    too_long: [400, "Your input exceeds the context window of this model.", "context_length_exceeded", INVALID],
    restricted: [
      kind === "models" ? 403 : 401,
      `You have insufficient permissions. Missing scopes: ${kind === "models" ? "api.model.read" : "model.request"}.`,
      undefined,
      INVALID,
    ],
  }),
  anthropic: ({ model }) => ({
    invalid_key: [401, "invalid x-api-key", undefined, "authentication_error"],
    no_credit: [400, "Your credit balance is too low to access the Anthropic API.", undefined, INVALID],
    rate_limited: [429, "This request would exceed your organization's rate limit.", undefined, "rate_limit_error"],
    overloaded: [529, "Overloaded", undefined, "overloaded_error"],
    server_error: [500, "Internal server error", undefined, "api_error"],
    too_long: [400, "prompt is too long: 210000 tokens > 200000 maximum", undefined, INVALID],
    model_not_found: [404, `model: ${model}`, undefined, "not_found_error"],
    restricted: [403, "Your API key does not have permission to use this resource.", undefined, "permission_error"],
  }),
  gemini: ({ key, model }, base) => ({
    invalid_key: [400, "API key not valid. Please pass a valid API key.", "API_KEY_INVALID", "INVALID_ARGUMENT"],
    no_credit: [402, "Your prepayment credits are depleted.", undefined, "RESOURCE_EXHAUSTED"],
    rate_limited: [429, QUOTA, undefined, "RESOURCE_EXHAUSTED"],
    overloaded: [503, "The model is overloaded. Please try again later.", undefined, "UNAVAILABLE"],
    server_error: [500, "An internal error has occurred.", undefined, "INTERNAL"],
    too_long: [400, "The input token count exceeds the maximum number of tokens allowed (1048576)."],
    bad_request: [400, "Request contains an invalid argument."],
    model_not_found: [404, `models/${model} is not found for API version v1beta.`, undefined, "NOT_FOUND"],
    restricted: [403, "Requests to this API method are blocked.", "API_KEY_SERVICE_BLOCKED", "PERMISSION_DENIED"],
    echo_key: [
      403,
      `Permission denied: Consumer 'api_key:${key}' has been suspended. ${base.echo_key[1]}`,
      "CONSUMER_SUSPENDED",
      "PERMISSION_DENIED",
    ],
  }),
  mistral: () => ({
    rate_limited: [429, "Rate limit exceeded", "1300", "rate_limited"],
    overloaded: [429, "Service tier capacity exceeded for this model.", "3505", "service_tier_capacity_exceeded"],
    too_long: [400, "Prompt contains 140000 tokens, too large for model with 131072 maximum context length"],
    bad_request: [422, "Extra inputs are not permitted", "extra_forbidden", INVALID],
  }),
  groq: () => ({
    no_credit: [400, "Organization org_test has reached its spend limit.", "blocked_api_access", INVALID],
    too_long: [
      413,
      "Request too large for organization org_test on tokens per minute.",
      "rate_limit_exceeded",
      "tokens",
    ],
  }),
  together: () => ({
    no_credit: [402, "Credit limit exceeded.", undefined, "credit_limit"],
    too_long: [403, "Input token count + max_tokens must be less than the context length.", undefined, INVALID],
  }),
  deepseek: ({ key }) => ({
    invalid_key: [
      401,
      `Authentication Fails, Your api key: ****${key.slice(-4)} is invalid`,
      INVALID,
      "authentication_error",
    ],
    no_credit: [402, "Insufficient Balance", INVALID, "unknown_error"],
    too_long: [400, CONTEXT, INVALID, INVALID],
  }),
  huggingface: () => ({
    invalid_key: [401, "Invalid credentials in Authorization header"],
    no_credit: [402, "You have exceeded your monthly included credits for Inference Providers."],
    restricted: [403, "This authentication method does not have sufficient permissions to call Inference Providers."],
  }),
  cohere: ({ key }) => ({
    invalid_key: [
      401,
      `Incorrect API key provided: ${(key.length > 12 ? key.slice(-4) : "").padStart(key.length, "*")}.`,
    ],
    too_long: [400, "too many tokens: the prompt is over the size limit for this model.", "TOO_MANY_TOKENS"],
  }),
  // Azure and Bedrock bill afterwards and have no known no-credit error: their quota errors stand in.
  azure: () => ({
    invalid_key: [401, "Access denied due to invalid subscription key or wrong API endpoint.", "401"],
    no_credit: [429, QUOTA, "insufficient_quota"],
    rate_limited: [429, "Your requests to this deployment have exceeded rate limit.", "RateLimitReached"],
    model_not_found: [404, "The API deployment for this resource does not exist.", "DeploymentNotFound"],
    restricted: [403, "Access denied due to Virtual Network/Firewall rules.", "403"],
  }),
  bedrock: ({ key }, base) => ({
    invalid_key: [
      403,
      /^(ABSK|bedrock-api-key-)/.test(key)
        ? "Authentication failed: Please make sure your API Key is valid."
        : "Invalid API Key format: Must start with pre-defined prefix",
      "AccessDeniedException",
    ],
    no_credit: [400, "Your request exceeds the service quota for your account.", "ServiceQuotaExceededException"],
    rate_limited: [429, "Too many requests, please wait before trying again.", "ThrottlingException"],
    overloaded: [503, "Bedrock is unable to process your request.", "ServiceUnavailableException"],
    server_error: [500, "The system encountered an unexpected error.", "InternalServerException"],
    too_long: [400, "Input Tokens Exceeded: the input is over the maximum length.", "ValidationException"],
    bad_request: [400, "Malformed input request.", "ValidationException"],
    model_not_found: [404, "Model not found.", "ResourceNotFoundException"],
    restricted: [403, "This user is not authorized to perform this action.", "AccessDeniedException"],
    echo_key: [400, base.echo_key[1], "ValidationException"],
  }),
  openrouter: ({ key }) => ({
    invalid_key: [401, key.startsWith("sk-or-") ? "User not found." : "Missing Authentication header"],
    no_credit: [402, "Insufficient credits."],
  }),
  compatible: () => ({ invalid_key: [401, "Unauthorized"] }),
  roboflow: () => ({ invalid_key: [401, "This API key does not exist.", undefined, "OAuthException"] }),
  edenai: () => ({ invalid_key: [401, "Invalid API token"] }),
};

export function findFault(request: RecordedRequest, failure: Failure): Fault {
  const base = common(request);
  return DIFFERENCES[request.vendor](request, base)[failure] ?? base[failure];
}
