import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction, unwrapAll } from "@/lib/core/infra/database";
import { linkExpired } from "@/lib/core/infra/errors";
import { createLinkToken, hashLinkToken } from "@/lib/core/infra/link-token";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { getTenant } from "@/lib/core/tenants/find-tenant";
import type { TenantContext } from "@/lib/core/tenants/schema";
import { refuseOwnEndpoint } from "./add-key";
import type { CreatedKeyLink, KeyLinkView, NewKey, RedeemedKey } from "./schema";
import { storeKey } from "./store-key";

/** The URL is given once; only its hash is kept. */
export async function createKeyLink(context: MemberContext, workspaceId: string): Promise<CreatedKeyLink> {
  const { token, hash } = createLinkToken();
  const link = await callFunction("create_key_link", {
    ...asActor(context),
    p_workspace_id: workspaceId,
    p_token_hash: hash,
  });
  const { id, expiresAt } = link as KeyLinkView;
  const site = (await getTenant(context.tenant.id, workspaceId)) ?? context.tenant;
  return {
    id,
    workspaceId,
    expiresAt: new Date(expiresAt).toISOString(),
    url: `${buildOrigin(site)}/add-key/${token}`,
  };
}

export async function listKeyLinks({ db }: MemberContext): Promise<KeyLinkView[]> {
  const open = db.from("key_links").select("id, workspace_id, expires_at").gt("expires_at", new Date().toISOString());
  const rows = await unwrapAll(open.order("created_at"));
  return rows.map((row) => ({
    id: row.id,
    workspaceId: row.workspace_id,
    expiresAt: new Date(row.expires_at).toISOString(),
  }));
}

export async function deleteKeyLink(context: MemberContext, id: string): Promise<void> {
  await callFunction("delete_key_link", { ...asActor(context), p_link_id: id });
}

/** The name of the workspace that a link is for, while it is open. Looking does not spend it. */
export function findKeyLink({ tenant }: TenantContext, token: string): Promise<string | null> {
  return callFunction("find_key_link", { p_tenant_id: tenant.id, p_token_hash: hashLinkToken(token) });
}

/** A refused key leaves the link open for another try. */
export async function redeemKeyLink(context: TenantContext, token: string, input: NewKey): Promise<RedeemedKey> {
  if (!(await findKeyLink(context, token))) throw linkExpired();
  refuseOwnEndpoint(input.provider);
  const placement = { tenantId: context.tenant.id, scope: "workspace", linkHash: hashLinkToken(token) } as const;
  const { provider, keyMask } = await storeKey(placement, input);
  return { provider, keyMask };
}
