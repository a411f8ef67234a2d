import { messageSchema } from "@/lib/assistant/chat/responses";
import { replyToVisitor } from "@/lib/assistant/inbox/answer-chats";
import { staffMessageSchema } from "@/lib/assistant/inbox/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  { access: "manager", params: idParamsSchema, body: staffMessageSchema, returns: messageSchema, status: 201 },
  (context, { params, body }) => replyToVisitor(context, params.id, body),
);
