import type { AnonymousContext } from "@/lib/core/auth/context";
import { decodeTokens, encodeTokens } from "@/lib/core/auth/cookie-session";
import { loadMember, requireIdentity } from "@/lib/core/auth/load-member";
import { refreshGrant, requestTokens, type Tokens } from "@/lib/core/auth/request-tokens";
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
export async function handOffSession(tenant: Tenant, memberId: string, tokens: Tokens): Promise<{ url: string }> {
  const { token, hash } = createLinkToken();
  const sealed = await sealText(encodeTokens(tokens), { tenantId: tenant.id, purpose: PURPOSE });
  await callFunction("create_session_handoff", {
    p_tenant_id: tenant.id,
    p_actor_id: memberId,
    p_workspace_id: tenant.workspaceId,
    p_token_hash: hash,
    p_sealed_session: sealed,
  });
  return { url: `${buildOrigin(tenant)}/arrive#${token}` };
}

export async function moveToPrimaryHost({ tenant, session }: AnonymousContext): Promise<{ url: string }> {
  const { member } = await loadMember(tenant, await requireIdentity(await session.readAccessToken()));
  const link = await handOffSession(tenant, member.id, session.tokens as Tokens);
  // Two cookies on one session would both use its refresh token, which Supabase treats as theft.
  session.clear();
  return link;
}

/** Asks nothing of Auth, which could refuse after the link is spent. */
export async function takeUpSession(
  { tenant, session, clientAddress }: AnonymousContext,
  token: string,
): Promise<void> {
  const sealed = await callFunction("take_session_handoff", {
    p_tenant_id: tenant.id,
    p_token_hash: hashLinkToken(token),
  });
  const text = sealed && (await openText(sealed, { tenantId: tenant.id, purpose: PURPOSE }));
  // The link of an earlier release holds a refresh token alone. If Auth refuses that, signing in is all that is left.
  const tokens =
    text && (decodeTokens(text) ?? (await requestTokens(refreshGrant(text), clientAddress).catch(() => undefined)));
  if (!tokens) throw new AppError("link_expired", "This link has been used or has expired. Sign in instead.");
  session.keep(tokens);
}
