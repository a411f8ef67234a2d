import { z } from "zod";
import { rateReply } from "@/lib/assistant/chat/manage-conversations";
import { ratingSchema } from "@/lib/assistant/chat/responses";
import { messageIdSchema } from "@/lib/assistant/chat/schema";
import { limitVisitorRate } from "@/lib/assistant/visitors/limit-visitor-rate";
import { isVisitor } from "@/lib/core/auth/context";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const PUT = defineRoute(
  {
    access: "member-or-visitor",
    params: idParamsSchema,
    body: z.strictObject({ messageId: messageIdSchema, rating: ratingSchema.nullable() }),
    returns: "nothing",
  },
  async (context, { params, body }) => {
    if (isVisitor(context)) await limitVisitorRate(context, "read");
    await rateReply(context, params.id, body);
  },
);
