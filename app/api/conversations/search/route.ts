import { z } from "zod";
import { searchConversations } from "@/lib/chat/search-conversations";
import { defineRoute } from "@/lib/http/define-route";
import { lineSchema } from "@/lib/text/schema";

export const GET = defineRoute({ access: "member", query: z.object({ q: lineSchema(200) }) }, (context, { query }) =>
  searchConversations(context, query.q),
);
