import { respondWithReply } from "@/lib/chat/respond-with-reply";
import { findLiveReply } from "@/lib/chat/running-turns";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

export const GET = defineRoute({ access: "member", params: idParamsSchema }, async (context, { params }) => {
  const reply = await findLiveReply(context, params.id);
  return reply && respondWithReply(reply);
});
