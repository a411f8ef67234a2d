import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction, unwrapAll } from "@/lib/core/infra/database";
import { forgetTenant } from "@/lib/core/tenants/find-tenant";
import { convertKeyRow, type StoredKey } from "./convert-key-row";
import type { KeyChange, KeyPolicy, KeyView } from "./schema";

/** Newest first. Row security gives a member no shared keys, and an admin nobody else's personal ones. */
export async function listKeys(
  { db, tenant, member }: MemberContext,
  which: "personal" | "shared",
): Promise<KeyView[]> {
  const all = db.from("provider_keys").select("*").eq("tenant_id", tenant.id);
  const chosen = which === "personal" ? all.eq("member_id", member.id) : all.neq("scope", "member");
  return (await unwrapAll(chosen.order("created_at", { ascending: false }))).map(convertKeyRow);
}

export async function updateKey(context: MemberContext, id: string, change: KeyChange): Promise<KeyView> {
  const args = { ...asActor(context), p_key_id: id, p_is_active: change.isActive, p_key_name: change.keyName };
  return convertKeyRow((await callFunction("update_provider_key", args)) as StoredKey);
}

export async function deleteKey(context: MemberContext, id: string): Promise<void> {
  await callFunction("delete_provider_key", { ...asActor(context), p_key_id: id });
}

/** Forbidden personal keys are kept, but pay for nothing. */
export async function setKeyPolicy(context: MemberContext, policy: KeyPolicy): Promise<KeyPolicy> {
  await callFunction("set_personal_keys_allowed", { ...asActor(context), p_allowed: policy.allowPersonalKeys });
  forgetTenant(context.tenant.id);
  return policy;
}
