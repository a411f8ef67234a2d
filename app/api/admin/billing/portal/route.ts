import { defineRoute } from "@/lib/core/http/define-route";
import { openPortal } from "@/lib/platform/billing/manage-subscription";
import { returnSchema, stripePageSchema } from "@/lib/platform/billing/schema";

export const POST = defineRoute(
  { access: "owner", whileSuspended: true, body: returnSchema, returns: stripePageSchema },
  (context, { body }) => openPortal(context, body.hostname),
);
