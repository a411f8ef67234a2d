import { resetFactor } from "@/lib/agency/second-factor/reset-factor";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const DELETE = defineRoute(
  { access: "admin", params: idParamsSchema, returns: "nothing" },
  (context, { params }) => resetFactor(context, params.id),
);
