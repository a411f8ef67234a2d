import type { MemberContext } from "@/lib/auth/context";
import { callFunction } from "@/lib/infra/database";
import type { Feature } from "./schema";

/** For a screen: why the tenant lacks a feature and which plans have it, or null. SQL enforces the gate. */
export function findGate({ tenant, member }: MemberContext, feature: Feature): Promise<string | null> {
  return callFunction("find_feature_gate", { p_tenant_id: tenant.id, p_feature: feature, p_role: member.role });
}
