import type { UIMessageChunk } from "ai";
import { createParser } from "eventsource-parser";
import type { ChatMessage, MessageMetadata, MessagePart } from "@/lib/assistant/chat/schema";
import type { ToolPart } from "@/lib/assistant/tools/schema";
import { isSource, isStreaming } from "./parts";

type Chunk = UIMessageChunk<MessageMetadata>;

function readCallChange(call: ToolPart, chunk: Chunk): Partial<ToolPart> | undefined {
  if (chunk.type === "tool-approval-response" && chunk.approvalId === call.approval?.id) {
    const { approvalId: id, approved, reason } = chunk;
    return { state: "approval-responded", approval: { id, approved, reason } };
  }
  if (!("toolCallId" in chunk) || chunk.toolCallId !== call.toolCallId) return undefined;
  if (chunk.type === "tool-approval-request")
    return { state: "approval-requested", approval: { id: chunk.approvalId } };
  if (chunk.type === "tool-output-available") return { state: "output-available" };
  if (chunk.type === "tool-output-denied") return { state: "output-denied" };
  if (chunk.type !== "tool-output-error") return undefined;
  return { state: "output-error", toolMetadata: { ...call.toolMetadata, ...chunk.toolMetadata } };
}

function readParts(parts: MessagePart[], chunk: Chunk): MessagePart[] {
  switch (chunk.type) {
    case "text-start":
      return [...parts, { type: "text", text: "" }];
    case "text-delta": {
      // A source does not end the text that cites it.
      const open = parts.findLast((part) => !isSource(part));
      return parts.map((part) =>
        part === open && part.type === "text" ? { ...part, text: part.text + chunk.delta } : part,
      );
    }
    case "source-url":
    case "source-document":
      return [...parts, chunk as MessagePart];
    case "tool-input-available": {
      const { toolCallId, toolName, title = toolName, toolMetadata = {} } = chunk;
      if (parts.some((part) => part.type === "dynamic-tool" && part.toolCallId === toolCallId)) return parts;
      const call = { toolCallId, toolName, title, toolMetadata, input: chunk.input as ToolPart["input"] };
      return [...parts, { type: "dynamic-tool", state: "input-available", ...call }];
    }
    default:
      return parts.map((part) => (part.type === "dynamic-tool" ? { ...part, ...readCallChange(part, chunk) } : part));
  }
}

/** Gives a reply as it stands after each read of its stream. `begun` is for a stream that holds only the rest of one. */
export async function* readReply(response: Response, begun?: ChatMessage): AsyncGenerator<ChatMessage> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let reply: ChatMessage = { parts: [], ...begun, id: "", role: "assistant" };
  const parser = createParser({
    onEvent({ data }) {
      if (data === "[DONE]") return;
      const chunk: Chunk = JSON.parse(data);
      reply = {
        ...reply,
        id: (chunk.type === "start" && chunk.messageId) || reply.id,
        parts: readParts(reply.parts, chunk),
        metadata: "messageMetadata" in chunk ? { ...reply.metadata, ...chunk.messageMetadata } : reply.metadata,
      };
    },
  });
  for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
    parser.feed(read.value);
    if (!reply.id) continue;
    yield reply;
    // A proxy may hold the connection open long after the reply has ended.
    if (!isStreaming(reply)) return;
  }
}
