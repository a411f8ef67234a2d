import type { AnonymousContext } from "@/lib/core/auth/context";
import { createAccount } from "@/lib/core/auth/manage-account";
import { openSessionAfter } from "@/lib/core/auth/open-session";
import type { SignedIn } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import { fieldError, linkExpired } from "@/lib/core/infra/errors";
import { hashLinkToken } from "@/lib/core/infra/link-token";
import { phrase } from "@/lib/core/infra/phrase";
import type { TenantContext } from "@/lib/core/tenants/schema";
import { type Acceptance, type OpenInvitation, openInvitationSchema } from "./schema";

/** Looking does not spend the link: mail scanners open links before people do. */
export async function findInvitation({ tenant }: TenantContext, token: string): Promise<OpenInvitation | null> {
  const found = await callFunction("find_invitation", { p_tenant_id: tenant.id, p_token_hash: hashLinkToken(token) });
  return openInvitationSchema.nullable().parse(found);
}

/** Spends the link, makes the account and signs it in. */
export async function acceptInvitation(context: AnonymousContext, input: Acceptance): Promise<SignedIn> {
  const invitation = await findInvitation(context, input.token);
  if (!invitation) throw linkExpired();
  const email = invitation.email ?? input.email;
  if (!email) throw fieldError("email", phrase("entry.errors.emailNeeded"));

  const args = {
    p_tenant_id: context.tenant.id,
    p_token_hash: hashLinkToken(input.token),
    p_name: input.name,
    p_email: email,
  };
  const { tokens } = await createAccount(context, input.password, (id) =>
    callFunction("accept_invitation", { ...args, p_member_id: id }),
  );
  return openSessionAfter("account", context, tokens);
}
