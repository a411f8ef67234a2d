import { addWebhook, listWebhooks } from "@/lib/assistant/webhooks/manage-webhooks";
import {
  newWebhookSchema,
  webhookQuerySchema,
  webhookSchema,
  webhookWithSecretSchema,
} from "@/lib/assistant/webhooks/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { pageSchema } from "@/lib/core/paging/schema";

export const GET = defineRoute(
  { access: "admin", query: webhookQuerySchema, returns: pageSchema(webhookSchema) },
  (context, { query }) => listWebhooks(context, query),
);

export const POST = defineRoute(
  { access: "admin", body: newWebhookSchema, status: 201, returns: webhookWithSecretSchema },
  (context, { body }) => addWebhook(context, body),
);
