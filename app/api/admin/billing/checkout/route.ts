import { defineRoute } from "@/lib/core/http/define-route";
import { startCheckout } from "@/lib/platform/billing/manage-subscription";
import { checkoutSchema, stripePageSchema } from "@/lib/platform/billing/schema";

export const POST = defineRoute(
  { access: "owner", body: checkoutSchema, returns: stripePageSchema },
  (context, { body }) => startCheckout(context, body),
);
