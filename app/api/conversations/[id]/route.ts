import { deleteConversation, getConversation, updateConversation } from "@/lib/chat/manage-conversations";
import { conversationChangeSchema } from "@/lib/chat/schema";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

const one = { access: "member", params: idParamsSchema } as const;

export const GET = defineRoute(one, (context, { params }) => getConversation(context, params.id));

export const PATCH = defineRoute({ ...one, body: conversationChangeSchema }, (context, { params, body }) =>
  updateConversation(context, params.id, body),
);

export const DELETE = defineRoute(one, (context, { params }) => deleteConversation(context, params.id));
