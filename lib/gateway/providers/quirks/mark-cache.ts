// Most providers cache a prompt's start by themselves. Claude does so only up to a mark. Writing to its cache costs a
// quarter more than plain input, and reading from it a tenth as much. So the history is marked only if a later call will
// read it. The cache lasts five minutes, and takes no prompt under 512 to 4,096 tokens, depending on the model.
import type { LanguageModelV4Prompt, SharedV4ProviderOptions } from "@ai-sdk/provider";
import type { ProviderKind } from "../schema";
import { isClaude, type Target } from "./target";

const MARKS: Partial<Record<ProviderKind, SharedV4ProviderOptions>> = {
  anthropic: { anthropic: { cacheControl: { type: "ephemeral" } } },
  bedrock: { bedrock: { cachePoint: { type: "default" } } },
  openrouter: { openrouter: { cacheControl: { type: "ephemeral" } } },
};
/** Bedrock refuses a mark for these. */
const WITHOUT_CACHE = /anthropic\.claude-(v2|instant|3-(haiku|sonnet|opus|5-sonnet))/;

export const takesMarks = (target: Target): boolean =>
  target.kind in MARKS && isClaude(target) && !WITHOUT_CACHE.test(target.name) && !target.without.includes("cache");

/**
 * Marks each system message, of which there are two at most, and the first covers the tools too. If the conversation will
 * go on, it also marks its end and the place where the call before ended: Claude looks back only 20 blocks from a mark.
 */
export function markCache(prompt: LanguageModelV4Prompt, target: Target, willGoOn = false): LanguageModelV4Prompt {
  if (!takesMarks(target)) return prompt;
  const mark = MARKS[target.kind];
  const ends = prompt.filter(
    ({ role }, at) => role !== "assistant" && (prompt[at + 1]?.role ?? "assistant") === "assistant",
  );
  const marked = willGoOn ? ends.slice(-2) : [];
  return prompt.map((message) => {
    if (message.role !== "system" && !marked.includes(message)) return message;
    if (message.role !== "tool") return { ...message, providerOptions: mark };
    // OpenRouter's SDK would mark every result of the message, and Claude takes four marks at most.
    const last = message.content.at(-1);
    return {
      ...message,
      content: message.content.map((part) => (part === last ? { ...part, providerOptions: mark } : part)),
    };
  });
}
