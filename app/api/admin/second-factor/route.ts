import { getRule, setRule } from "@/lib/agency/second-factor/manage-rule";
import { ruleChangeSchema, ruleSchema } from "@/lib/agency/second-factor/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "admin", returns: ruleSchema }, getRule);

export const PUT = defineRoute({ access: "admin", body: ruleChangeSchema, returns: ruleSchema }, (context, { body }) =>
  setRule(context, body.requiredOf),
);
