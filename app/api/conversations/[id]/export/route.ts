import { z } from "zod";
import { exportConversation } from "@/lib/assistant/chat/export-conversation";
import { conversationExportSchema } from "@/lib/assistant/chat/responses";
import { defineRoute } from "@/lib/core/http/define-route";
import { respondWithFile } from "@/lib/core/http/respond-with-file";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  {
    access: "member",
    params: idParamsSchema,
    query: z.object({ format: z.enum(["md", "json"]).default("md") }),
    returns: { "text/markdown": "The branch on show, to read.", "application/json": conversationExportSchema },
  },
  async (context, { params, query }) => {
    const { title, text } = await exportConversation(context, params.id, query.format);
    return respondWithFile(title, query.format, text);
  },
);
