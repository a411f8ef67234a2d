import type { VisitorContext } from "@/lib/core/auth/context";
import { createAccount } from "@/lib/core/auth/manage-account";
import { roleSchema, type SignedIn } from "@/lib/core/auth/schema";
import { openNewSession } from "@/lib/core/auth/sign-in";
import { callFunction, unwrap } from "@/lib/core/infra/database";
import { fieldError, linkExpired } from "@/lib/core/infra/errors";
import { hashLinkToken } from "@/lib/core/infra/link-token";
import { serviceClient } from "@/lib/core/infra/supabase";
import type { TenantContext } from "@/lib/core/tenants/schema";
import type { Acceptance, OpenInvitation } from "./schema";

/** Looking does not spend the link: mail scanners open links before people do. */
export async function findInvitation({ tenant }: TenantContext, token: string): Promise<OpenInvitation | undefined> {
  const query = serviceClient().from("invitations").select("email, role").eq("tenant_id", tenant.id);
  const [found] = await unwrap(query.eq("token_hash", hashLinkToken(token)).gt("expires_at", new Date().toISOString()));
  return found && { email: found.email, role: roleSchema.parse(found.role) };
}

/** Spends the link, makes the account and signs it in. */
export async function acceptInvitation(context: VisitorContext, input: Acceptance): Promise<SignedIn> {
  const invitation = await findInvitation(context, input.token);
  if (!invitation) throw linkExpired();
  const email = invitation.email ?? input.email;
  if (!email) throw fieldError("email", "Give the email address that you will sign in with.");

  const args = {
    p_tenant_id: context.tenant.id,
    p_token_hash: hashLinkToken(input.token),
    p_name: input.name,
    p_email: email,
  };
  const memberId = await createAccount(input.password, (id) =>
    callFunction("accept_invitation", { ...args, p_member_id: id }),
  );
  return openNewSession(context, memberId, input.password);
}
