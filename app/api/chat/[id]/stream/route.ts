import { REPLY_STREAM, respondWithReply } from "@/lib/assistant/chat/respond-with-reply";
import { findLiveReply } from "@/lib/assistant/chat/running-turns";
import { limitVisitorRate } from "@/lib/assistant/visitors/limit-visitor-rate";
import { isVisitor } from "@/lib/core/auth/context";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  { access: "member-or-visitor", params: idParamsSchema, returns: { ...REPLY_STREAM, orNothing: true } },
  async (context, { params }) => {
    if (isVisitor(context)) await limitVisitorRate(context, "read");
    const reply = await findLiveReply(context, params.id);
    return reply && respondWithReply(reply);
  },
);
