import { z } from "zod";
import { stopTurns } from "@/lib/assistant/chat/stop-turns";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

// `stopTurns` checks the session itself, once it has noted which replies are meant.
export const POST = defineRoute(
  { access: "token", whileSuspended: true, params: idParamsSchema, returns: z.object({ stopped: z.boolean() }) },
  (context, { params }) => stopTurns(context, params.id),
);
