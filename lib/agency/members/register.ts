import type { AnonymousContext } from "@/lib/core/auth/context";
import { createAccount } from "@/lib/core/auth/manage-account";
import { openSessionAfter } from "@/lib/core/auth/open-session";
import type { SignedIn } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { AppError, fieldError, linkExpired } from "@/lib/core/infra/errors";
import { hashLinkToken } from "@/lib/core/infra/link-token";
import { phrase } from "@/lib/core/infra/phrase";
import type { Tenant } from "@/lib/core/tenants/schema";
import type { Registration } from "./schema";
import { findAccountLink, requestAccountLink } from "./send-account-link";

/** Without mail, nobody can prove that an address is theirs. */
export const canRegister = (tenant: Tenant): boolean =>
  !tenant.isSuspended && tenant.signupDomains.length > 0 && canDeliverMail();

export async function requestRegistration(context: AnonymousContext, email: string): Promise<void> {
  const { signupDomains } = context.tenant;
  if (!canRegister(context.tenant)) throw new AppError("forbidden", phrase("entry.errors.byInvitation"));
  if (!signupDomains.some((domain) => email.endsWith(`@${domain}`))) {
    // The domains are not named: they may be the agency's list of clients.
    throw fieldError("email", phrase("entry.errors.domainNotAdmitted"));
  }
  await requestAccountLink(context, "register", email);
}

export async function completeRegistration(
  context: AnonymousContext,
  { token, name, password }: Registration,
): Promise<SignedIn> {
  if (!(await findAccountLink(context, "register", token))) {
    throw linkExpired();
  }
  const args = { p_tenant_id: context.tenant.id, p_token_hash: hashLinkToken(token), p_name: name };
  const { tokens } = await createAccount(context, password, (id) =>
    callFunction("complete_registration", { ...args, p_member_id: id }),
  );
  return openSessionAfter("account", context, tokens);
}
