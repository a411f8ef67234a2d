import { openPortal } from "@/lib/billing/manage-subscription";
import { returnSchema } from "@/lib/billing/schema";
import { defineRoute } from "@/lib/http/define-route";

export const POST = defineRoute({ access: "owner", body: returnSchema }, (context, { body }) =>
  openPortal(context, body.hostname),
);
