import { defineRoute } from "@/lib/core/http/define-route";
import { getPlanCatalogue, savePlan } from "@/lib/platform/plans/manage-plans";
import { planCatalogueSchema, planParamsSchema, planTermsSchema } from "@/lib/platform/plans/schema";

export const GET = defineRoute({ access: "operator", returns: planCatalogueSchema }, getPlanCatalogue);

export const POST = defineRoute(
  { access: "operator", body: planTermsSchema, status: 201, returns: planParamsSchema },
  (context, { body }) => savePlan(context, body),
);
