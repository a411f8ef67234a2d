import { testWebhook } from "@/lib/assistant/webhooks/manage-deliveries";
import { deliverySchema, webhookTestSchema } from "@/lib/assistant/webhooks/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  { access: "admin", params: idParamsSchema, body: webhookTestSchema, returns: deliverySchema },
  (context, { params, body }) => testWebhook(context, params.id, body.type),
);
