import { listConversations } from "@/lib/assistant/chat/manage-conversations";
import { conversationPageSchema } from "@/lib/assistant/chat/responses";
import { conversationQuerySchema } from "@/lib/assistant/chat/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute(
  { access: "member", query: conversationQuerySchema, returns: conversationPageSchema },
  (context, { query }) => listConversations(context, query),
);
