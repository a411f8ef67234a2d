import { defineRoute } from "@/lib/http/define-route";
import { suspensionSchema } from "@/lib/operator/schema";
import { setAgencySuspension } from "@/lib/operator/suspend-agency";
import { idParamsSchema } from "@/lib/text/schema";

export const PUT = defineRoute(
  { access: "operator", params: idParamsSchema, body: suspensionSchema },
  (context, { params, body }) => setAgencySuspension(context, params.id, body.reason),
);

export const DELETE = defineRoute({ access: "operator", params: idParamsSchema }, (context, { params }) =>
  setAgencySuspension(context, params.id, null),
);
