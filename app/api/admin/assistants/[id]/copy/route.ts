import { assistantCopySchema } from "@/lib/assistant/assistants/input-schema";
import { copyAssistant } from "@/lib/assistant/assistants/manage-assistants";
import { assistantSchema } from "@/lib/assistant/assistants/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  {
    access: "admin",
    params: idParamsSchema,
    body: assistantCopySchema,
    status: 201,
    returns: assistantSchema.pick({ id: true }),
  },
  (context, { params, body }) => copyAssistant(context, params.id, body),
);
