import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";
import { setAgencyPlan } from "@/lib/platform/operator/manage-agencies";
import { agencyChangeSchema } from "@/lib/platform/operator/schema";

export const PATCH = defineRoute(
  { access: "operator", params: idParamsSchema, body: agencyChangeSchema, returns: "nothing" },
  (context, { params, body }) => setAgencyPlan(context, params.id, body.plan),
);
