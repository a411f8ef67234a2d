import { setMemberPolicy } from "@/lib/agency/members/set-member-policy";
import { defineRoute } from "@/lib/core/http/define-route";
import { memberPolicySchema } from "@/lib/core/tenants/schema";

export const GET = defineRoute({ access: "admin", returns: memberPolicySchema }, ({ tenant }) =>
  memberPolicySchema.parse(tenant),
);

export const PATCH = defineRoute(
  { access: "admin", body: memberPolicySchema.partial().strict(), returns: memberPolicySchema },
  (context, { body }) => setMemberPolicy(context, body),
);
