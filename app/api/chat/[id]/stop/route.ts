import { z } from "zod";
import { stopTurns } from "@/lib/assistant/chat/running-turns";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

// With a database call to check the member first, a message sent just after it would overtake it and be stopped too.
export const POST = defineRoute(
  { access: "token", whileSuspended: true, params: idParamsSchema, returns: z.object({ stopped: z.boolean() }) },
  (context, { params }) => stopTurns(context, params.id),
);
