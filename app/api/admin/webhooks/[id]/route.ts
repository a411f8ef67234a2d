import { changeWebhook, deleteWebhook, getWebhook } from "@/lib/assistant/webhooks/manage-webhooks";
import { webhookChangeSchema, webhookSchema } from "@/lib/assistant/webhooks/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

const one = { access: "admin", params: idParamsSchema, returns: webhookSchema } as const;

export const GET = defineRoute(one, (context, { params }) => getWebhook(context, params.id));

export const PATCH = defineRoute({ ...one, body: webhookChangeSchema }, (context, { params, body }) =>
  changeWebhook(context, params.id, body),
);

export const DELETE = defineRoute({ ...one, returns: "nothing" }, (context, { params }) =>
  deleteWebhook(context, params.id),
);
