import { defineRoute } from "@/lib/core/http/define-route";
import { switchPlan } from "@/lib/platform/billing/manage-subscription";
import { planChoiceSchema } from "@/lib/platform/billing/schema";

export const PUT = defineRoute({ access: "owner", body: planChoiceSchema, returns: "nothing" }, (context, { body }) =>
  switchPlan(context, body.plan),
);
