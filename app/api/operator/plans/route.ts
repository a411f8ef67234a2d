import { defineRoute } from "@/lib/http/define-route";
import { getPlanCatalogue, savePlan } from "@/lib/plans/manage-plans";
import { planTermsSchema } from "@/lib/plans/schema";

export const GET = defineRoute({ access: "operator" }, getPlanCatalogue);

export const POST = defineRoute({ access: "operator", body: planTermsSchema, status: 201 }, (context, { body }) =>
  savePlan(context, body),
);
