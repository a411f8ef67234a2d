import { defineRoute } from "@/lib/http/define-route";
import { getPlanCatalogue, savePlan } from "@/lib/plans/manage-plans";
import { planCatalogueSchema, planParamsSchema, planTermsSchema } from "@/lib/plans/schema";

export const GET = defineRoute({ access: "operator", returns: planCatalogueSchema }, getPlanCatalogue);

export const POST = defineRoute(
  { access: "operator", body: planTermsSchema, status: 201, returns: planParamsSchema },
  (context, { body }) => savePlan(context, body),
);
