import { defineRoute } from "@/lib/http/define-route";
import { setAgencyPlan } from "@/lib/operator/manage-agencies";
import { agencyChangeSchema } from "@/lib/operator/schema";
import { idParamsSchema } from "@/lib/text/schema";

export const PATCH = defineRoute(
  { access: "operator", params: idParamsSchema, body: agencyChangeSchema },
  (context, { params, body }) => setAgencyPlan(context, params.id, body.plan),
);
