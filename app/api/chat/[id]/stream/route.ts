import { requireConversation } from "@/lib/chat/manage-conversations";
import { respondWithReply } from "@/lib/chat/respond-with-reply";
import { findRunningTurns } from "@/lib/chat/running-turns";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

export const GET = defineRoute({ access: "member", params: idParamsSchema }, async (context, { params }) => {
  const latest = findRunningTurns(context, params.id).at(-1);
  return latest ? respondWithReply(latest.reply) : requireConversation(context, params.id);
});
