import { deleteConversation, getConversation, updateConversation } from "@/lib/assistant/chat/manage-conversations";
import { conversationSchema } from "@/lib/assistant/chat/responses";
import { conversationChangeSchema, messagesQuerySchema } from "@/lib/assistant/chat/schema";
import { getVisitorChat } from "@/lib/assistant/visitors/read-visitor-chats";
import { isVisitor } from "@/lib/core/auth/context";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "member", params: idParamsSchema } as const;

export const GET = defineRoute(
  { ...one, access: "member-or-visitor", query: messagesQuerySchema, returns: conversationSchema },
  (context, { params, query }) =>
    isVisitor(context) ? getVisitorChat(context, params.id) : getConversation(context, params.id, query),
);

export const PATCH = defineRoute(
  { ...one, body: conversationChangeSchema, returns: "nothing" },
  (context, { params, body }) => updateConversation(context, params.id, body),
);

export const DELETE = defineRoute({ ...one, returns: "nothing" }, (context, { params }) =>
  deleteConversation(context, params.id),
);
