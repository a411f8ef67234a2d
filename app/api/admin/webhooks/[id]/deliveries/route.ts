import { listDeliveries } from "@/lib/assistant/webhooks/manage-deliveries";
import { deliveryQuerySchema, deliverySchema } from "@/lib/assistant/webhooks/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { pageSchema } from "@/lib/core/paging/schema";
import { idParamsSchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  { access: "admin", params: idParamsSchema, query: deliveryQuerySchema, returns: pageSchema(deliverySchema) },
  (context, { params, query }) => listDeliveries(context, params.id, query),
);
