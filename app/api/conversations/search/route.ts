import { z } from "zod";
import { searchConversations } from "@/lib/assistant/chat/search-conversations";
import { defineRoute } from "@/lib/core/http/define-route";
import { lineSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  {
    access: "member",
    query: z.object({ q: lineSchema(200) }),
    returns: z.array(
      z.object({ id: z.string(), title: z.string(), messageId: z.string().nullable(), excerpt: z.string() }),
    ),
  },
  (context, { query }) => searchConversations(context, query.q),
);
