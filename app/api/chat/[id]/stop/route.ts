import { z } from "zod";
import { stopTurns } from "@/lib/assistant/chat/stop-turns";
import { limitVisitorRate } from "@/lib/assistant/visitors/limit-visitor-rate";
import { isVisitor } from "@/lib/core/auth/context";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

// `stopTurns` checks the session itself, once it has noted which replies are meant.
export const POST = defineRoute(
  {
    access: "token-or-visitor",
    whileSuspended: true,
    params: idParamsSchema,
    returns: z.object({ stopped: z.boolean() }),
  },
  async (context, { params }) => {
    if (isVisitor(context)) await limitVisitorRate(context, "read");
    return stopTurns(context, params.id);
  },
);
