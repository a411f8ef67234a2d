import { rotateWebhookSecret } from "@/lib/assistant/webhooks/manage-webhooks";
import { webhookWithSecretSchema } from "@/lib/assistant/webhooks/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  { access: "admin", params: idParamsSchema, returns: webhookWithSecretSchema },
  (context, { params }) => rotateWebhookSecret(context, params.id),
);
