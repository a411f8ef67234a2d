import { randomUUID } from "node:crypto";
import { THOUGHT_SIGNATURE } from "../refusals/thinking";
import type { WireFactory } from "../types";
import { data, EVENT_STREAM } from "./sse";

export const geminiWire: WireFactory = ({ model }, usage) => {
  const responseId = randomUUID();
  const visibleTokens = usage.output - usage.reasoning;
  let sent = 0;

  // Every chunk carries the running total, and thoughts are counted apart from the answer.
  const chunk = (part: object, candidatesTokenCount: number, finishReason?: string) =>
    data({
      candidates: [{ content: { role: "model", parts: [part] }, finishReason, index: 0 }],
      usageMetadata: {
        promptTokenCount: usage.input,
        candidatesTokenCount,
        totalTokenCount: usage.input + candidatesTokenCount + usage.reasoning,
        thoughtsTokenCount: usage.reasoning || undefined,
        cachedContentTokenCount: usage.cached || undefined,
      },
      modelVersion: model,
      responseId,
    });

  return {
    contentType: EVENT_STREAM,
    servesUsage: true,
    open: () => [],
    reasoning: (text) => [chunk({ text, thought: true }, 0)],
    text: (text) => [chunk({ text }, Math.min(++sent, visibleTokens))],
    // Calls come whole and without ids, only the first is signed, and the reply still ends with STOP.
    toolCalls: (calls) =>
      calls.map(({ name, input }, index) =>
        chunk({ functionCall: { name, args: input }, thoughtSignature: index ? undefined : THOUGHT_SIGNATURE }, sent),
      ),
    finish: (atCap) => [chunk({ text: "" }, visibleTokens, atCap ? "MAX_TOKENS" : "STOP")],
    // Bare JSON with no "data:" prefix, which an SSE parser skips without a word.
    error: (reply) => [`${JSON.stringify(reply.body, null, 2)}\n`],
  };
};
