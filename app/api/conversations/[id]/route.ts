import { z } from "zod";
import { deleteConversation, getConversation, renameConversation } from "@/lib/chat/manage-conversations";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema, lineSchema } from "@/lib/text/schema";

const one = { access: "member", params: idParamsSchema } as const;

export const GET = defineRoute(one, (context, { params }) => getConversation(context, params.id));

export const PATCH = defineRoute(
  { ...one, body: z.strictObject({ title: lineSchema(200) }) },
  (context, { params, body }) => renameConversation(context, params.id, body.title),
);

export const DELETE = defineRoute(one, (context, { params }) => deleteConversation(context, params.id));
