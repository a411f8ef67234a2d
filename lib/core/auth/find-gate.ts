import { callFunction } from "@/lib/core/infra/database";
import type { Feature } from "@/lib/core/tenants/schema";
import type { MemberContext } from "./context";
import { isAdmin } from "./schema";

/** For a screen: why the tenant lacks a feature and which plans have it, or null. SQL enforces the gate. */
export function findGate({ tenant, member }: MemberContext, feature: Feature): Promise<string | null> {
  const role = isAdmin(member) ? "admin" : "member";
  return callFunction("find_feature_gate", { p_tenant_id: tenant.id, p_feature: feature, p_role: role });
}
