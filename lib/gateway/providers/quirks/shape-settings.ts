import { openaiModelCapabilities } from "@ai-sdk/openai";
import type { JSONObject } from "@ai-sdk/provider";
import { isOpenAiReasoner } from "../choose-api";
import type { ModelCall } from "../model-call";
import { COMPATIBLE, type ProviderKind } from "../schema";
import { isClaude, type Target } from "./target";

const LEAST_RESPONSES_CAP = 16;

/** `name` is the one under which that provider's SDK reads its options. */
function addOptions(call: ModelCall, name: string, options: JSONObject): ModelCall {
  return {
    ...call,
    providerOptions: { ...call.providerOptions, [name]: { ...options, ...call.providerOptions?.[name] } },
  };
}

const listOpenSettings = ({ topK, openSettings }: ModelCall): JSONObject => ({ top_k: topK, ...openSettings });

/** The highest effort that is asked for by chat completions is "xhigh". */
const toChatEffort = (effort: ModelCall["reasoning"]): string | undefined => (effort === "max" ? "xhigh" : effort);

function forResponses(call: ModelCall, { kind, name, without }: Target): ModelCall {
  const maxOutputTokens = call.maxOutputTokens && Math.max(call.maxOutputTokens, LEAST_RESPONSES_CAP);
  return addOptions({ ...call, maxOutputTokens }, "openai", {
    // Otherwise the prompt is kept for the key's owner to read.
    store: false,
    // Left to itself the SDK asks for one, which is refused unless the organisation is verified.
    reasoningSummary: (!without.includes("summary") && call.reasoningSummary) || null,
    // The SDK goes by the name, and so cannot tell a deployment or a fine-tune.
    forceReasoning: kind === "azure" || isOpenAiReasoner(name) || undefined,
  });
}

/** Left to itself, the SDK turns a reasoning model's thinking off beside tools, or gives up if that cannot be done. */
function forOpenAiChat(call: ModelCall, { name }: Target): ModelCall {
  if (!call.tools?.length || !isOpenAiReasoner(name)) return call;
  const { endpoints } = openaiModelCapabilities(name.replace(/-\d{4}-\d\d-\d\d$/, "")) ?? {};
  const alwaysThinks = endpoints?.chat?.capabilities.reasoning?.efforts?.includes("none") === false;
  const reasoningEffort = toChatEffort(call.reasoning) ?? (alwaysThinks ? "medium" : undefined);
  return addOptions(call, "openai", { reasoningEffort });
}

/** A reasoning model refuses `max_tokens`, and Mistral's refuse the newer name. A deployment's name need not tell which. */
function forAzureChat(call: ModelCall, { without }: Target): ModelCall {
  const capName = without.includes("max_completion_tokens") ? "max_tokens" : "max_completion_tokens";
  return addOptions({ ...call, maxOutputTokens: undefined }, "compatible", {
    [capName]: call.maxOutputTokens,
    parallel_tool_calls: call.providerOptions?.openai?.parallelToolCalls,
  });
}

const SHAPERS: Partial<Record<ProviderKind, (call: ModelCall, target: Target) => ModelCall>> = {
  openai: forOpenAiChat,
  azure: forAzureChat,
  together: (call) => addOptions(call, "togetherai", listOpenSettings(call)),
  [COMPATIBLE]: (call) => addOptions(call, "compatible", listOpenSettings(call)),
  // Its SDK does not pass the effort on.
  openrouter: (call) =>
    addOptions(call, "openrouter", {
      ...listOpenSettings(call),
      ...(call.reasoning && { reasoning: { effort: toChatEffort(call.reasoning) } }),
    }),
};

export function shapeSettings(given: ModelCall, target: Target): ModelCall {
  // Claude refuses the two together, wherever it is served.
  const call = isClaude(target) && given.temperature !== undefined ? { ...given, topP: undefined } : given;
  if (target.api === "responses") return forResponses(call, target);
  return SHAPERS[target.kind]?.(call, target) ?? call;
}
