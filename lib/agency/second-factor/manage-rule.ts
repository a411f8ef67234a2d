import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { type Circle, type Rule, ruleSchema } from "./schema";

export async function getRule(admin: MemberContext): Promise<Rule> {
  return ruleSchema.parse(await callFunction("get_second_factor_rule", asActor(admin)));
}

export async function setRule(admin: MemberContext, requiredOf: Circle): Promise<Rule> {
  await callFunction("set_second_factor_rule", { ...asActor(admin), p_required_of: requiredOf });
  return getRule(admin);
}

export async function setRuleForAgencies(operator: MemberContext, requiredOf: Circle): Promise<Rule> {
  await callFunction("set_agencies_second_factor_rule", { p_actor_id: operator.member.id, p_required_of: requiredOf });
  return getRule(operator);
}
