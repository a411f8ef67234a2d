import { randomUUID } from "node:crypto";
import { asObject } from "../json";
import type { WireFactory } from "../types";
import { type BlockKind, contentBlocks } from "./blocks";
import { EVENT_STREAM, event } from "./sse";

const PARTS = {
  text: { partEvent: "response.content_part", textEvent: "response.output_text", type: "output_text" },
  reasoning: {
    partEvent: "response.reasoning_summary_part",
    textEvent: "response.reasoning_summary_text",
    type: "summary_text",
  },
};

export const responsesWire: WireFactory = ({ model }, usage) => {
  const id = randomUUID().replaceAll("-", "");
  const head = { id: `resp_${id}`, object: "response", created_at: Math.floor(Date.now() / 1000), model };
  const written = { text: "", reasoning: "" };
  const output: object[] = [];
  let sequence = 0;

  const emit = (type: string, fields: object) => event(type, { sequence_number: sequence++, ...fields });
  const response = (status: string, extra?: object) => ({ response: { ...head, status, output, ...extra } });
  const itemId = (kind: BlockKind) => `${kind === "text" ? "msg" : "rs"}_${id}`;
  const part = (kind: BlockKind) => ({ type: PARTS[kind].type, text: written[kind] });
  const at = (kind: BlockKind, index: number) => ({
    item_id: itemId(kind),
    output_index: index,
    [kind === "text" ? "content_index" : "summary_index"]: 0,
  });
  const item = (kind: BlockKind, status: string, parts: object[]) =>
    kind === "text"
      ? { id: itemId(kind), type: "message", role: "assistant", status, content: parts }
      : { id: itemId(kind), type: "reasoning", summary: parts };

  const blocks = contentBlocks({
    start: (kind, index) => [
      emit("response.output_item.added", { output_index: index, item: item(kind, "in_progress", []) }),
      emit(`${PARTS[kind].partEvent}.added`, { ...at(kind, index), part: part(kind) }),
    ],
    delta(kind, index, delta) {
      written[kind] += delta;
      return emit(`${PARTS[kind].textEvent}.delta`, { ...at(kind, index), delta });
    },
    stop(kind, index) {
      const done = item(kind, "completed", [part(kind)]);
      output.push(done);
      return [
        emit(`${PARTS[kind].textEvent}.done`, { ...at(kind, index), text: written[kind] }),
        emit(`${PARTS[kind].partEvent}.done`, { ...at(kind, index), part: part(kind) }),
        emit("response.output_item.done", { output_index: index, item: done }),
      ];
    },
  });

  return {
    contentType: EVENT_STREAM,
    servesUsage: true,
    open: () => ["response.created", "response.in_progress"].map((type) => emit(type, response("in_progress"))),
    reasoning: blocks.reasoning,
    text: blocks.text,
    finish() {
      const counts = {
        input_tokens: usage.input,
        input_tokens_details: { cached_tokens: usage.cached },
        output_tokens: usage.output,
        output_tokens_details: { reasoning_tokens: usage.reasoning },
        total_tokens: usage.input + usage.output,
      };
      return [...blocks.close(), emit("response.completed", response("completed", { usage: counts }))];
    },
    error(reply) {
      const error = asObject(asObject(reply.body).error);
      const failed = response("failed", { error: { code: error.code ?? error.type, message: error.message } });
      return [emit("error", { error }), emit("response.failed", failed)];
    },
  };
};
