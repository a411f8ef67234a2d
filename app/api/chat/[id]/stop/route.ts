import { requireConversation } from "@/lib/chat/manage-conversations";
import { stopTurns } from "@/lib/chat/running-turns";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

export const POST = defineRoute(
  { access: "member", whileSuspended: true, params: idParamsSchema },
  async (context, { params }) => {
    const result = await stopTurns(context, params.id);
    if (!result.stopped) await requireConversation(context, params.id);
    return result;
  },
);
