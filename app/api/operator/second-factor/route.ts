import { setRuleForAgencies } from "@/lib/agency/second-factor/manage-rule";
import { ruleChangeSchema, ruleSchema } from "@/lib/agency/second-factor/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const PUT = defineRoute(
  { access: "operator", body: ruleChangeSchema, returns: ruleSchema },
  (context, { body }) => setRuleForAgencies(context, body.requiredOf),
);
