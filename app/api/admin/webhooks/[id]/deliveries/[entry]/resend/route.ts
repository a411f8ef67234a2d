import { resendDelivery } from "@/lib/assistant/webhooks/manage-deliveries";
import { deliverySchema } from "@/lib/assistant/webhooks/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema, idSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  { access: "admin", params: idParamsSchema.extend({ entry: idSchema }), returns: deliverySchema },
  (context, { params }) => resendDelivery(context, params.id, params.entry),
);
