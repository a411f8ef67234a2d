import { stopTurns } from "@/lib/chat/running-turns";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

export const POST = defineRoute(
  { access: "member", whileSuspended: true, params: idParamsSchema },
  (context, { params }) => stopTurns(context, params.id),
);
