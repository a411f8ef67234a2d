import { randomUUID } from "node:crypto";
import { asObject, inPieces } from "../json";
import type { WireFactory } from "../types";
import { type BlockKind, contentBlocks } from "./blocks";
import { EVENT_STREAM, event } from "./sse";

/** Cohere's own prompt template is counted in `tokens` but not in `billed_units`. */
export const COHERE_UNBILLED_TOKENS = { input: 480, output: 2 };

const field = (kind: BlockKind) => (kind === "text" ? "text" : "thinking");

export const cohereWire: WireFactory = (_request, usage) => {
  const blocks = contentBlocks({
    start: (kind, index) => [
      event("content-start", { index, delta: { message: { content: { type: field(kind), [field(kind)]: "" } } } }),
    ],
    delta: (kind, index, text) =>
      event("content-delta", { index, delta: { message: { content: { [field(kind)]: text } } } }),
    stop: (_kind, index) => [event("content-end", { index })],
  });
  let calledTools = false;
  const counts = {
    billed_units: { input_tokens: usage.input, output_tokens: usage.output },
    tokens: {
      input_tokens: usage.input + COHERE_UNBILLED_TOKENS.input,
      output_tokens: usage.output + COHERE_UNBILLED_TOKENS.output,
    },
    cached_tokens: usage.cached,
  };

  return {
    contentType: EVENT_STREAM,
    servesUsage: true,
    open: () => [event("message-start", { id: randomUUID(), delta: { message: { role: "assistant", content: [] } } })],
    reasoning: blocks.reasoning,
    text: blocks.text,
    toolCalls(calls) {
      calledTools = true;
      const part = (type: string, index: number, tool_calls: object) =>
        event(type, { index, delta: { message: { tool_calls } } });
      return [
        ...blocks.close(),
        ...calls.flatMap(({ name, input }, index) => [
          part("tool-call-start", index, {
            id: `${name}_${index}`,
            type: "function",
            function: { name, arguments: "" },
          }),
          ...inPieces(input).map((piece) => part("tool-call-delta", index, { function: { arguments: piece } })),
          event("tool-call-end", { index }),
        ]),
      ];
    },
    finish: (atCap) => [
      ...blocks.close(),
      event("message-end", {
        delta: { finish_reason: atCap ? "MAX_TOKENS" : calledTools ? "TOOL_CALL" : "COMPLETE", usage: counts },
      }),
    ],
    error: (reply) => [
      event("message-end", { delta: { finish_reason: "ERROR", error: asObject(reply.body).message, usage: {} } }),
    ],
  };
};
