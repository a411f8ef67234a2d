import type { LiveReply } from "./live-reply";

export const REPLY_STREAM = { "text/event-stream": "The reply from its start, as the AI SDK's UI message stream." };

export function respondWithReply(reply: LiveReply): Response {
  return new Response(reply.listen(), {
    headers: {
      "content-type": "text/event-stream",
      // Compression, ours or a proxy's, would hold tokens back.
      "cache-control": "no-store, no-transform",
      "x-accel-buffering": "no",
      "x-vercel-ai-ui-message-stream": "v1",
    },
  });
}
