import { z } from "zod";
import { messageIdSchema } from "@/lib/assistant/chat/schema";
import { readSharedChat } from "@/lib/assistant/sharing/read-shared-chat";
import { sharedChatSchema } from "@/lib/assistant/sharing/responses";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  {
    access: "member",
    params: idParamsSchema,
    query: z.object({ after: messageIdSchema.optional().describe("The last message of the page before.") }),
    returns: sharedChatSchema,
  },
  (context, { params, query }) => readSharedChat(context, params.id, query.after),
);
