import { callFunction } from "@/lib/core/infra/database";
import type { Feature } from "@/lib/core/tenants/schema";
import type { MemberContext } from "./context";

/** For a screen: why the tenant lacks a feature and which plans have it, or null. SQL enforces the gate. */
export function findGate({ tenant, member }: MemberContext, feature: Feature): Promise<string | null> {
  return callFunction("find_feature_gate", { p_tenant_id: tenant.id, p_feature: feature, p_role: member.role });
}
