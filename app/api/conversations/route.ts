import { listConversations } from "@/lib/assistant/chat/manage-conversations";
import { conversationPageSchema } from "@/lib/assistant/chat/responses";
import { conversationQuerySchema } from "@/lib/assistant/chat/schema";
import { listVisitorChats } from "@/lib/assistant/visitors/read-visitor-chats";
import { isVisitor } from "@/lib/core/auth/context";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute(
  { access: "member-or-visitor", query: conversationQuerySchema, returns: conversationPageSchema },
  (context, { query }) =>
    isVisitor(context) ? listVisitorChats(context, query.limit) : listConversations(context, query),
);
