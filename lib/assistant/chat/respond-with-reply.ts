import { callerLanguage } from "@/lib/core/language/speak";
import type { LiveReply } from "./live-reply";
import type { Position } from "./reply-parts";

export const REPLY_STREAM = { "text/event-stream": "The reply from its start, as the AI SDK's UI message stream." };

/** A client that never reads holds up no reply, but keeps its connection and unsent text until it or a proxy hangs up. */
export function respondWithReply(reply: LiveReply, since?: Position): Response {
  return new Response(reply.listen(since, callerLanguage()), {
    headers: {
      "content-type": "text/event-stream",
      // Compression, ours or a proxy's, would hold tokens back.
      "cache-control": "no-store, no-transform",
      "x-accel-buffering": "no",
      "x-vercel-ai-ui-message-stream": "v1",
    },
  });
}
