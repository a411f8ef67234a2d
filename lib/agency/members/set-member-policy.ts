import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { forgetTenant } from "@/lib/core/tenants/find-tenant";
import { type MemberPolicy, memberPolicySchema } from "@/lib/core/tenants/schema";

export async function setMemberPolicy(context: MemberContext, changes: Partial<MemberPolicy>): Promise<MemberPolicy> {
  const tenant = await callFunction("set_member_policy", { ...asActor(context), p_changes: changes });
  forgetTenant(context.tenant.id);
  return memberPolicySchema.parse(tenant);
}
