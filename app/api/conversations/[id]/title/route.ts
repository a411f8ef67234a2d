import { nameConversation } from "@/lib/chat/name-conversation";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

export const POST = defineRoute({ access: "member", params: idParamsSchema }, (context, { params }) =>
  nameConversation(context, params.id),
);
