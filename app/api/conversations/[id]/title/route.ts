import { z } from "zod";
import { nameConversation } from "@/lib/assistant/chat/name-conversation";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  { access: "member", params: idParamsSchema, returns: z.object({ title: z.string() }) },
  (context, { params }) => nameConversation(context, params.id),
);
