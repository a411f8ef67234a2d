import { randomUUID } from "node:crypto";
import { inPieces } from "../json";
import { signThinking } from "../refusals/thinking";
import type { WireFactory } from "../types";
import { contentBlocks } from "./blocks";
import { EVENT_STREAM, event } from "./sse";

export const anthropicWire: WireFactory = (request, usage) => {
  const { model } = request;
  const input = {
    input_tokens: usage.input - usage.cached - usage.cacheWrite,
    cache_creation_input_tokens: usage.cacheWrite,
    cache_read_input_tokens: usage.cached,
  };
  const blockDelta = (index: number, delta: object) => event("content_block_delta", { index, delta });
  const blocks = contentBlocks({
    start: (kind, index) => [
      event("content_block_start", {
        index,
        content_block: kind === "text" ? { type: "text", text: "" } : { type: "thinking", thinking: "" },
      }),
      event("ping"),
    ],
    delta: (kind, index, text) =>
      blockDelta(index, kind === "text" ? { type: "text_delta", text } : { type: "thinking_delta", thinking: text }),
    stop: (kind, index, whole) => [
      ...(kind === "reasoning"
        ? [blockDelta(index, { type: "signature_delta", signature: signThinking(request, whole) })]
        : []),
      event("content_block_stop", { index }),
    ],
  });
  let calledTools = false;

  return {
    contentType: EVENT_STREAM,
    servesUsage: true,
    open: () => [
      event("message_start", {
        message: {
          id: `msg_${randomUUID()}`,
          type: "message",
          role: "assistant",
          model,
          content: [],
          stop_reason: null,
          // The final count replaces this one; a client that adds them comes out wrong.
          usage: { ...input, output_tokens: 1 },
        },
      }),
    ],
    reasoning: blocks.reasoning,
    text: blocks.text,
    toolCalls(calls) {
      calledTools = true;
      const closing = blocks.close();
      const uses = calls.flatMap(({ name, input }) => {
        const index = blocks.takeIndex();
        // A call without arguments streams one empty piece, not "{}".
        const pieces = Object.keys(input).length > 0 ? inPieces(input) : [];
        return [
          event("content_block_start", {
            index,
            content_block: { type: "tool_use", id: `toolu_${randomUUID().slice(-12)}`, name, input: {} },
          }),
          ...["", ...pieces].map((partial_json) => blockDelta(index, { type: "input_json_delta", partial_json })),
          event("content_block_stop", { index }),
        ];
      });
      return [...closing, ...uses];
    },
    finish: (atCap) => [
      ...blocks.close(),
      event("message_delta", {
        delta: { stop_reason: atCap ? "max_tokens" : calledTools ? "tool_use" : "end_turn", stop_sequence: null },
        usage: { ...input, output_tokens: usage.output },
      }),
      event("message_stop"),
    ],
    error: (reply) => [event("error", reply.body)],
  };
};
