import { z } from "zod";
import { deleteConversation, getConversation, updateConversation } from "@/lib/assistant/chat/manage-conversations";
import { conversationChangeSchema } from "@/lib/assistant/chat/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const text = z.string().optional();
const messageSchema = z.object({
  id: z.string(),
  role: z.enum(["user", "assistant"]),
  parts: z.array(z.object({ type: z.string(), text, url: text, mediaType: text, filename: text })),
  metadata: z
    .record(z.string(), z.union([z.string(), z.array(z.string()), z.record(z.string(), z.number())]))
    .optional(),
});
const returns = z.object({ id: z.string(), title: z.string(), messages: z.array(messageSchema) });

const one = { access: "member", params: idParamsSchema } as const;

export const GET = defineRoute(
  { ...one, returns },
  (context, { params }) => getConversation(context, params.id) as Promise<z.output<typeof returns>>,
);

export const PATCH = defineRoute(
  { ...one, body: conversationChangeSchema, returns: "nothing" },
  (context, { params, body }) => updateConversation(context, params.id, body),
);

export const DELETE = defineRoute({ ...one, returns: "nothing" }, (context, { params }) =>
  deleteConversation(context, params.id),
);
