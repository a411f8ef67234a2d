import { handlingSchema } from "@/lib/assistant/chat/responses";
import { awaitHandling } from "@/lib/assistant/inbox/await-handling";
import { handlingQuerySchema } from "@/lib/assistant/inbox/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  { access: "visitor", params: idParamsSchema, query: handlingQuerySchema, returns: handlingSchema },
  (context, { params, query, signal }) => awaitHandling(context, params.id, query.after, signal),
);
