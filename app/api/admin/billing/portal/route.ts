import { openPortal } from "@/lib/billing/manage-subscription";
import { returnSchema, stripePageSchema } from "@/lib/billing/schema";
import { defineRoute } from "@/lib/http/define-route";

export const POST = defineRoute(
  { access: "owner", whileSuspended: true, body: returnSchema, returns: stripePageSchema },
  (context, { body }) => openPortal(context, body.hostname),
);
