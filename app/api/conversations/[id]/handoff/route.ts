import { handlingSchema } from "@/lib/assistant/chat/responses";
import { handOff, returnToAssistant } from "@/lib/assistant/inbox/hand-off";
import { handoffSchema } from "@/lib/assistant/inbox/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "visitor", params: idParamsSchema, returns: handlingSchema } as const;

export const POST = defineRoute({ ...one, body: handoffSchema }, (context, { params, body }) =>
  handOff(context, params.id, body),
);

export const DELETE = defineRoute(one, (context, { params }) => returnToAssistant(context, params.id));
