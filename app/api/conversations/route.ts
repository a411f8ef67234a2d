import { z } from "zod";
import { listConversations } from "@/lib/assistant/chat/manage-conversations";
import { conversationQuerySchema } from "@/lib/assistant/chat/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute(
  {
    access: "member",
    query: conversationQuerySchema,
    returns: z.object({
      conversations: z.array(
        z.object({
          id: z.string(),
          title: z.string(),
          updatedAt: z.iso.datetime({ offset: true }),
          isPinned: z.boolean(),
        }),
      ),
      nextCursor: z.string().nullable(),
    }),
  },
  (context, { query }) => listConversations(context, query),
);
