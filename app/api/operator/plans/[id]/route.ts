import { defineRoute } from "@/lib/core/http/define-route";
import { deletePlan, savePlan } from "@/lib/platform/plans/manage-plans";
import { planParamsSchema, planTermsSchema } from "@/lib/platform/plans/schema";

export const PUT = defineRoute(
  { access: "operator", params: planParamsSchema, body: planTermsSchema, returns: planParamsSchema },
  (context, { params, body }) => savePlan(context, body, params.id),
);

export const DELETE = defineRoute(
  { access: "operator", params: planParamsSchema, returns: "nothing" },
  (context, { params }) => deletePlan(context, params.id),
);
