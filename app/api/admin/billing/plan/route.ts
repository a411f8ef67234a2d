import { switchPlan } from "@/lib/billing/manage-subscription";
import { planChoiceSchema } from "@/lib/billing/schema";
import { defineRoute } from "@/lib/http/define-route";

export const PUT = defineRoute({ access: "owner", body: planChoiceSchema, status: 204 }, (context, { body }) =>
  switchPlan(context, body.plan),
);
