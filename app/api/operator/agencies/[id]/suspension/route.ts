import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";
import { suspensionSchema } from "@/lib/platform/operator/schema";
import { setAgencySuspension } from "@/lib/platform/operator/suspend-agency";

export const PUT = defineRoute(
  { access: "operator", params: idParamsSchema, body: suspensionSchema, returns: "nothing" },
  (context, { params, body }) => setAgencySuspension(context, params.id, body.reason),
);

export const DELETE = defineRoute(
  { access: "operator", params: idParamsSchema, returns: "nothing" },
  (context, { params }) => setAgencySuspension(context, params.id, null),
);
