import { REPLY_STREAM, respondWithReply } from "@/lib/assistant/chat/respond-with-reply";
import { findLiveReply } from "@/lib/assistant/chat/running-turns";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  { access: "member", params: idParamsSchema, returns: { ...REPLY_STREAM, orNothing: true } },
  async (context, { params }) => {
    const reply = await findLiveReply(context, params.id);
    return reply && respondWithReply(reply);
  },
);
