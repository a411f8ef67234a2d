import type postgres from "postgres";
import { callFunction } from "@/lib/core/infra/database";
import type { KeyView } from "@/lib/gateway/keys/schema";
import { storeKey } from "@/lib/gateway/keys/store-key";
import type { ScriptedProvider } from "./start-scripted-provider";

const KEY_NAME = "Scripted demo";
export const SCRIPTED_PROVIDER = "custom-scripted-demo";

export function addScriptedKey(
  tenantId: string,
  actorId: string,
  { baseUrl, apiKey }: ScriptedProvider,
): Promise<KeyView> {
  return storeKey(
    { tenantId, actorId, scope: "tenant" },
    { provider: SCRIPTED_PROVIDER, keyName: KEY_NAME, key: apiKey, baseUrl },
  );
}

/** A key is bound to its endpoint, and the scripted one has a new port at every start. */
export async function renewScriptedKeys(sql: postgres.Sql, scripted: ScriptedProvider): Promise<void> {
  const stale = await sql<{ id: string; tenant: string; owner: string; active: boolean }[]>`
    select k.id, k.tenant_id as tenant, k.is_active as active,
      (select id from public.members where tenant_id = k.tenant_id and role = 'owner' limit 1) as owner
    from public.provider_keys k where k.provider = ${SCRIPTED_PROVIDER} and k.scope = 'tenant'`;
  for (const { id, tenant, owner, active } of stale) {
    const actor = { p_tenant_id: tenant, p_actor_id: owner };
    const fresh = await addScriptedKey(tenant, owner, scripted);
    if (!active) await callFunction("update_provider_key", { ...actor, p_key_id: fresh.id, p_is_active: false });
    await callFunction("delete_provider_key", { ...actor, p_key_id: id });
  }
}
