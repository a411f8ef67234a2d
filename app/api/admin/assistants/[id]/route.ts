import { assistantChangeSchema } from "@/lib/assistant/assistants/input-schema";
import { deleteAssistant, getAssistant, updateAssistant } from "@/lib/assistant/assistants/manage-assistants";
import { assistantSchema } from "@/lib/assistant/assistants/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "admin", params: idParamsSchema } as const;

export const GET = defineRoute({ ...one, returns: assistantSchema }, (context, { params }) =>
  getAssistant(context, params.id),
);

export const PATCH = defineRoute(
  { ...one, body: assistantChangeSchema, returns: assistantSchema },
  (context, { params, body }) => updateAssistant(context, params.id, body),
);

export const DELETE = defineRoute({ ...one, returns: "nothing" }, (context, { params }) =>
  deleteAssistant(context, params.id),
);
