import { REPLY_STREAM, respondWithReply } from "@/lib/assistant/chat/respond-with-reply";
import { sendMessage } from "@/lib/assistant/chat/send-message";
import { turnSchema } from "@/lib/assistant/chat/turn-schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "token", body: turnSchema, maxBodyBytes: 8 * 1024 * 1024, returns: REPLY_STREAM },
  async (context, { body }) => respondWithReply(await sendMessage(context, body)),
);
