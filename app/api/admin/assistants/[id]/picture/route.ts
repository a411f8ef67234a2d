import { MAX_IMAGE_BYTES } from "@/lib/agency/brand/schema";
import { setAssistantPicture } from "@/lib/assistant/assistants/manage-assistants";
import { assistantSchema } from "@/lib/assistant/assistants/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "admin", params: idParamsSchema, returns: assistantSchema } as const;

export const PUT = defineRoute({ ...one, body: "bytes", maxBodyBytes: MAX_IMAGE_BYTES }, (context, { params, body }) =>
  setAssistantPicture(context, params.id, body),
);

export const DELETE = defineRoute(one, (context, { params }) => setAssistantPicture(context, params.id));
