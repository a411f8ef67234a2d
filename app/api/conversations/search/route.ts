import { z } from "zod";
import { searchHitSchema } from "@/lib/assistant/chat/responses";
import { searchConversations } from "@/lib/assistant/chat/search-conversations";
import { defineRoute } from "@/lib/core/http/define-route";
import { lineSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  { access: "member", query: z.object({ q: lineSchema(200) }), returns: z.array(searchHitSchema) },
  (context, { query }) => searchConversations(context, query.q),
);
