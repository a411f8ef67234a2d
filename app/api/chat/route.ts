import { REPLY_STREAM, respondWithReply } from "@/lib/assistant/chat/respond-with-reply";
import { sendMessage } from "@/lib/assistant/chat/send-message";
import { turnSchema } from "@/lib/assistant/chat/turn-schema";
import { sendVisitorMessage } from "@/lib/assistant/visitors/send-visitor-message";
import { isVisitor } from "@/lib/core/auth/context";
import { defineRoute } from "@/lib/core/http/define-route";

export const POST = defineRoute(
  { access: "token-or-visitor", body: turnSchema, maxBodyBytes: 8 * 1024 * 1024, returns: REPLY_STREAM },
  async (context, { body }) =>
    respondWithReply(await (isVisitor(context) ? sendVisitorMessage(context, body) : sendMessage(context, body))),
);
