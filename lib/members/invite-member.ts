import { asActor, type MemberContext } from "@/lib/auth/context";
import { callFunction } from "@/lib/infra/database";
import { createLinkToken } from "@/lib/infra/link-token";
import { buildOrigin, type TenantAddress } from "@/lib/tenants/build-origin";
import type { NewInvitation } from "./schema";

export function buildJoinUrl(tenant: TenantAddress, token: string): string {
  return `${buildOrigin(tenant)}/join/${token}`;
}

export async function inviteMember(
  context: MemberContext,
  { email, role, workspaceId }: NewInvitation,
): Promise<{ email: string; url: string }> {
  const { token, hash } = createLinkToken();
  await callFunction("invite_member", {
    ...asActor(context),
    p_email: email,
    p_role: role,
    p_workspace_id: workspaceId,
    p_token_hash: hash,
  });
  return { email, url: buildJoinUrl(context.tenant, token) };
}

/** The link that creates the operator's account, for as long as there is none. */
export async function createSetupLink(): Promise<string | undefined> {
  const { token, hash } = createLinkToken();
  return (await callFunction("create_setup_invitation", { p_token_hash: hash }))
    ? buildJoinUrl({ slug: null }, token)
    : undefined;
}
