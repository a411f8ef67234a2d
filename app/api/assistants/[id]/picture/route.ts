import { z } from "zod";
import { serveAssistantPicture } from "@/lib/assistant/assistants/offer-assistants";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  {
    access: "member",
    params: idParamsSchema,
    query: z.object({ v: z.string().optional() }),
    returns: { "image/png": "The picture." },
  },
  (context, { params, query }) => serveAssistantPicture(context, params.id, query.v),
);
