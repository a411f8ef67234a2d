import { callFunction } from "@/lib/core/infra/database";
import { phrase } from "@/lib/core/infra/phrase";
import { callerLanguage, sayToCaller } from "@/lib/core/language/speak";
import type { Feature } from "@/lib/core/tenants/schema";
import type { MemberContext } from "./context";
import { isAdmin } from "./schema";

/** For a screen: why the tenant lacks a feature and which plans have it, or null. SQL enforces the gate. */
export function findGate({ tenant, member }: MemberContext, feature: Feature): Promise<string | null> {
  const role = isAdmin(member) ? "admin" : "member";
  return callFunction("find_feature_gate", { p_tenant_id: tenant.id, p_feature: feature, p_role: role });
}

/** The same for a translated screen. Only the English sentence names the plans. */
export async function sayGate(context: MemberContext, feature: Feature): Promise<string | null> {
  const gate = await findGate(context, feature);
  if (!gate || callerLanguage() === "en") return gate;
  return sayToCaller(phrase(isAdmin(context.member) ? "errors.notInPlan" : "errors.notOffered", { feature }));
}
