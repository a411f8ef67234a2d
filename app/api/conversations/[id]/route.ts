import { deleteConversation, getConversation, updateConversation } from "@/lib/assistant/chat/manage-conversations";
import { conversationChangeSchema } from "@/lib/assistant/chat/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "member", params: idParamsSchema } as const;

export const GET = defineRoute(one, (context, { params }) => getConversation(context, params.id));

export const PATCH = defineRoute({ ...one, body: conversationChangeSchema }, (context, { params, body }) =>
  updateConversation(context, params.id, body),
);

export const DELETE = defineRoute(one, (context, { params }) => deleteConversation(context, params.id));
