import type { LanguageModelV4ToolCall } from "@ai-sdk/provider";
import type { OnPart, PartFilter } from "../model-call";

/**
 * Gives each tool call whole, at the end of the reply. A gateway can send the signature of a call's thinking after the
 * call has begun, and whoever keeps the call must keep that with it.
 */
export function holdToolCalls(emit: OnPart): PartFilter {
  const held: LanguageModelV4ToolCall[] = [];
  return {
    push(part) {
      if (part.type === "tool-call") held.push(part);
      else if (!part.type.startsWith("tool-input-")) emit(part);
    },
    flush() {
      for (const call of held.splice(0)) emit(call);
    },
  };
}
