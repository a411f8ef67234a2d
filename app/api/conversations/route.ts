import { listConversations } from "@/lib/chat/manage-conversations";
import { conversationQuerySchema } from "@/lib/chat/schema";
import { defineRoute } from "@/lib/http/define-route";

export const GET = defineRoute({ access: "member", query: conversationQuerySchema }, (context, { query }) =>
  listConversations(context, query),
);
