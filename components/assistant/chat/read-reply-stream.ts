import type { UIMessageChunk } from "ai";
import type { ChatMessage, MessageMetadata, TextualPart } from "@/lib/assistant/chat/schema";

function applyChunk(reply: ChatMessage, chunk: UIMessageChunk<MessageMetadata>): ChatMessage {
  switch (chunk.type) {
    case "start":
    case "message-metadata":
    case "finish":
      return {
        ...reply,
        id: (chunk.type === "start" && chunk.messageId) || reply.id,
        metadata: { ...reply.metadata, ...chunk.messageMetadata },
      };
    case "text-start":
    case "reasoning-start":
      return {
        ...reply,
        parts: [...reply.parts, { type: chunk.type === "text-start" ? "text" : "reasoning", text: "" }],
      };
    case "text-delta":
    case "reasoning-delta": {
      // Our server writes one part at a time.
      const { type, text } = reply.parts.at(-1) as TextualPart;
      return { ...reply, parts: [...reply.parts.slice(0, -1), { type, text: text + chunk.delta }] };
    }
    default:
      return reply;
  }
}

/**
 * Gives a reply as it stands after each read of its stream. The AI SDK's own client would do this too, but is a quarter
 * of the page's script.
 */
export async function* readReplyStream(response: Response, signal: AbortSignal): AsyncGenerator<ChatMessage> {
  const reader = response.body?.pipeThrough(new TextDecoderStream(), { signal }).getReader();
  let reply: ChatMessage = { id: "", role: "assistant", parts: [] };
  let unread = "";
  for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
    const events = (unread + read.value).split("\n\n");
    unread = events.pop() ?? "";
    for (const event of events)
      if (event.startsWith("data: {")) reply = applyChunk(reply, JSON.parse(event.slice("data: ".length)));
    if (!reply.id || signal.aborted) continue;
    yield reply;
    // The connection may close much later, and until then the page would look ready while it ignored the member.
    if (reply.metadata?.status !== "streaming") return;
  }
}
