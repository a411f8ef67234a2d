import { z } from "zod";
import { exportConversation } from "@/lib/chat/export-conversation";
import { defineRoute } from "@/lib/http/define-route";
import { respondWithFile } from "@/lib/http/respond-with-file";
import { idParamsSchema } from "@/lib/text/schema";

export const GET = defineRoute(
  { access: "member", params: idParamsSchema, query: z.object({ format: z.enum(["md", "json"]).default("md") }) },
  async (context, { params, query }) => {
    const { title, text } = await exportConversation(context, params.id, query.format);
    return respondWithFile(title, query.format, text);
  },
);
