import type { VisitorContext } from "@/lib/core/auth/context";
import type { CookieSession } from "@/lib/core/auth/cookie-session";
import { loadMember, requireIdentity } from "@/lib/core/auth/load-member";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { createLinkToken, hashLinkToken } from "@/lib/core/infra/link-token";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import type { Tenant } from "@/lib/core/tenants/schema";
import { openText, sealText } from "@/lib/gateway/keys/seal-text";

const PURPOSE = "session";

/**
 * Moves a session to a site's primary host, and gives the link that takes it up there. The token is in the
 * fragment, which no server logs.
 */
export async function handOffSession(
  tenant: Tenant,
  memberId: string,
  session: CookieSession,
): Promise<{ url: string }> {
  const refreshToken = (await session.auth.getSession()).data.session?.refresh_token;
  if (!refreshToken) throw new AppError("unauthenticated", "Sign in to continue.");
  const { token, hash } = createLinkToken();
  const sealed = await sealText(refreshToken, { tenantId: tenant.id, purpose: PURPOSE });
  await callFunction("create_session_handoff", {
    p_tenant_id: tenant.id,
    p_actor_id: memberId,
    p_workspace_id: tenant.workspaceId,
    p_token_hash: hash,
    p_sealed_session: sealed,
  });
  // Two cookies on one session would both use its refresh token, which Supabase treats as theft.
  session.clear();
  return { url: `${buildOrigin(tenant)}/arrive#${token}` };
}

export async function moveToPrimaryHost({ tenant, session }: VisitorContext): Promise<{ url: string }> {
  const { member } = await loadMember(tenant, await requireIdentity(await session.readAccessToken()));
  return handOffSession(tenant, member.id, session);
}

export async function takeUpSession({ tenant, session }: VisitorContext, token: string): Promise<void> {
  const sealed = await callFunction("take_session_handoff", {
    p_tenant_id: tenant.id,
    p_token_hash: hashLinkToken(token),
  });
  const refreshToken = sealed && (await openText(sealed, { tenantId: tenant.id, purpose: PURPOSE }));
  const outcome = refreshToken ? await session.auth.refreshSession({ refresh_token: refreshToken }) : undefined;
  if (!outcome?.data.session)
    throw new AppError("link_expired", "This link has been used or has expired. Sign in instead.");
}
