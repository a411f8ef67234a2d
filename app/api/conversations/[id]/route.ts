import { deleteConversation, getConversation, updateConversation } from "@/lib/assistant/chat/manage-conversations";
import { conversationSchema } from "@/lib/assistant/chat/responses";
import { conversationChangeSchema, messagesQuerySchema } from "@/lib/assistant/chat/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "member", params: idParamsSchema } as const;

export const GET = defineRoute(
  { ...one, query: messagesQuerySchema, returns: conversationSchema },
  (context, { params, query }) => getConversation(context, params.id, query),
);

export const PATCH = defineRoute(
  { ...one, body: conversationChangeSchema, returns: "nothing" },
  (context, { params, body }) => updateConversation(context, params.id, body),
);

export const DELETE = defineRoute({ ...one, returns: "nothing" }, (context, { params }) =>
  deleteConversation(context, params.id),
);
