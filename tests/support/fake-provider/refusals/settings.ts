// The parameters that vendors refuse, alone or together.
import type { Fault } from "../failures/catalogue";
import { asObject } from "../json";
import type { Account, RecordedRequest } from "../types";

const REASONS = /^(o\d|gpt-[5-9])(?![\d.]*-chat)/;
const RESPONSES_ONLY = /-pro\b|codex|deep-research/;
/** From GPT-5.4 on, chat completions takes tools only with thinking off. Some models cannot turn it off. */
const TOOLS_NEED_RESPONSES = /^gpt-(5\.[4-9]|[6-9])/;
const ALWAYS_THINKS = /astra|6\.[1-9]-sol/;
const OPEN_SETTINGS = ["top_k", "min_p", "repetition_penalty", "chat_template_kwargs"];

export const countCacheMarks = ({ body }: RecordedRequest) =>
  JSON.stringify(body).match(/"(cache_control|cachePoint)":/g)?.length ?? 0;

function findOpenAiFault({ vendor, path, body, tools, cap }: RecordedRequest, model: string): Fault | undefined {
  const effort = body.reasoning_effort ?? asObject(body.reasoning).effort;
  const reasons = REASONS.test(model);
  if (reasons && effort !== "none" && body.temperature !== undefined)
    return [400, "Unsupported parameter: 'temperature' is not supported with this model.", "unsupported_parameter"];
  if (path.includes("/responses")) {
    if (cap !== undefined && cap < 16)
      return [400, "Invalid 'max_output_tokens': integer below minimum value.", "integer_below_min_value"];
    if (asObject(body.reasoning).summary)
      return [400, "Your organization must be verified to generate reasoning summaries.", "unsupported_value"];
    return !reasons && body.include ? [400, "Encrypted content is not supported with this model."] : undefined;
  }
  if (/mistral/i.test(model) && "max_completion_tokens" in body)
    return [422, "body.max_completion_tokens: Extra inputs are not permitted", "extra_forbidden"];
  if (RESPONSES_ONLY.test(model)) {
    return vendor === "azure"
      ? [400, `The chatCompletion operation does not work with the specified model, ${model}.`, "OperationNotSupported"]
      : [404, "This model is only supported in v1/responses and not in v1/chat/completions."];
  }
  if (reasons && body.max_tokens !== undefined)
    return [
      400,
      "Unsupported parameter: 'max_tokens' is not supported with this model. Use 'max_completion_tokens' instead.",
      "unsupported_parameter",
    ];
  if (tools.length > 0 && TOOLS_NEED_RESPONSES.test(model) && (effort !== "none" || ALWAYS_THINKS.test(model)))
    return [
      400,
      `Function tools with reasoning_effort are not supported for ${model} in /v1/chat/completions. Please use /v1/responses instead.`,
    ];
  return undefined;
}

export function findSettingFault(request: RecordedRequest, account: Account): Fault | undefined {
  const { vendor, model = "", body } = request;
  const unknown = OPEN_SETTINGS.find((name) => name in body);
  if (unknown && ["openai", "azure", "groq", "mistral"].includes(vendor))
    return [400, `Unrecognized request argument supplied: ${unknown}`];
  // A gateway that serves only chat completions may well bridge to Responses behind it.
  if ((vendor === "openai" || vendor === "azure") && !account.withoutResponses)
    return findOpenAiFault(request, account.deployments?.[model] ?? model);
  if (!model.includes("claude")) return undefined;

  const sampling = { ...body, ...asObject(body.inferenceConfig) };
  if (sampling.temperature !== undefined && (sampling.top_p ?? sampling.topP) !== undefined)
    return [400, "`temperature` and `top_p` cannot both be specified for this model. Please use only one."];
  const marks = countCacheMarks(request);
  if (marks > 4) return [400, `A maximum of 4 blocks with cache_control may be provided. Found ${marks}.`];
  if (marks > 0 && vendor === "bedrock" && (account.withoutCache || /claude-3-(haiku|sonnet|opus)/.test(model)))
    return [
      403,
      "You invoked an unsupported model or your request did not allow prompt caching.",
      "AccessDeniedException",
    ];
  return undefined;
}
