import { z } from "zod";
import { rateReply } from "@/lib/chat/manage-conversations";
import { messageIdSchema, ratingSchema } from "@/lib/chat/schema";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

export const PUT = defineRoute(
  {
    access: "member",
    params: idParamsSchema,
    body: z.strictObject({ messageId: messageIdSchema, rating: ratingSchema.nullable() }),
  },
  (context, { params, body }) => rateReply(context, params.id, body),
);
