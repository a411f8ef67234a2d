import { z } from "zod";
import { rateReply } from "@/lib/assistant/chat/manage-conversations";
import { ratingSchema } from "@/lib/assistant/chat/responses";
import { messageIdSchema } from "@/lib/assistant/chat/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const PUT = defineRoute(
  {
    access: "member",
    params: idParamsSchema,
    body: z.strictObject({ messageId: messageIdSchema, rating: ratingSchema.nullable() }),
    returns: "nothing",
  },
  (context, { params, body }) => rateReply(context, params.id, body),
);
