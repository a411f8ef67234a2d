import { startCheckout } from "@/lib/billing/manage-subscription";
import { checkoutSchema, stripePageSchema } from "@/lib/billing/schema";
import { defineRoute } from "@/lib/http/define-route";

export const POST = defineRoute(
  { access: "owner", body: checkoutSchema, returns: stripePageSchema },
  (context, { body }) => startCheckout(context, body),
);
