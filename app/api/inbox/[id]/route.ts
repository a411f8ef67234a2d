import { deleteInboxChat, setHandler } from "@/lib/assistant/inbox/answer-chats";
import { getInboxChat } from "@/lib/assistant/inbox/read-inbox";
import { inboxChangeSchema, inboxChatSchema } from "@/lib/assistant/inbox/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "manager", params: idParamsSchema } as const;

export const GET = defineRoute({ ...one, returns: inboxChatSchema }, (context, { params }) =>
  getInboxChat(context, params.id),
);

export const PATCH = defineRoute(
  { ...one, body: inboxChangeSchema, returns: inboxChatSchema },
  (context, { params, body }) => setHandler(context, params.id, body),
);

export const DELETE = defineRoute({ ...one, returns: "nothing" }, (context, { params }) =>
  deleteInboxChat(context, params.id),
);
