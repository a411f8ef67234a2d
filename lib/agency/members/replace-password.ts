import { z } from "zod";
import { sendNotice } from "@/lib/agency/mail/send-notice";
import { checkCode } from "@/lib/agency/second-factor/check-code";
import { confirmCurrentPassword } from "@/lib/core/auth/confirm-password";
import type { AnonymousContext } from "@/lib/core/auth/context";
import { findAccount } from "@/lib/core/auth/find-account";
import { loadMember, requireIdentity } from "@/lib/core/auth/load-member";
import { setPassword, tradeNewPassword } from "@/lib/core/auth/manage-account";
import { openSessionAfter } from "@/lib/core/auth/open-session";
import type { SignedIn } from "@/lib/core/auth/schema";
import { callFunction, insist } from "@/lib/core/infra/database";
import { linkExpired } from "@/lib/core/infra/errors";
import { hashLinkToken } from "@/lib/core/infra/link-token";
import { phrase } from "@/lib/core/infra/phrase";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import type { NewPassword, PasswordChange, PasswordReset } from "./schema";
import { findAccountLink } from "./send-account-link";

const accountSchema = z.object({ id: z.string(), email: z.string() });

/** Ends every session, tells the member, and opens one new session for the caller, who has passed any second factor. */
async function startAfresh(
  context: AnonymousContext,
  { id, email }: z.output<typeof accountSchema>,
  { password, revokeTokens }: NewPassword,
  wasReset: boolean,
): Promise<SignedIn> {
  const { tenant, clientAddress } = context;
  const change = { p_tenant_id: tenant.id, p_member_id: id, p_was_reset: wasReset, p_revoke_tokens: revokeTokens };
  await insist(() => callFunction("record_new_password", change));
  await sendNotice(tenant, "password", {
    to: email,
    subject: phrase("auth.mail.password.subject", { brand: tenant.brand.name }),
    paragraphs: [
      phrase("auth.mail.password.text", { email }),
      ...(revokeTokens ? [phrase("auth.mail.password.tokensRevoked")] : []),
    ],
    action: { label: phrase("auth.mail.password.reset"), url: `${buildOrigin(tenant)}/forgot-password` },
  });
  const tokens = tradeNewPassword({ memberId: id, clientAddress }, password);
  return openSessionAfter("password", context, tokens, { hasPassedCode: true });
}

/** A mailbox alone must not change the password of someone who has a second factor. A refusal leaves the link unspent. */
async function checkOwnersCode({ tenant }: AnonymousContext, token: string, code: string | undefined): Promise<void> {
  const email = await findAccountLink({ tenant }, "reset", token);
  const account = email && (await findAccount(tenant, email));
  if (!account) throw linkExpired();
  await checkCode(tenant, { id: account.id, email }, code);
}

export async function resetPassword(
  context: AnonymousContext,
  { token, code, ...chosen }: PasswordReset,
): Promise<SignedIn> {
  await checkOwnersCode(context, token, code);
  const link = { p_tenant_id: context.tenant.id, p_token_hash: hashLinkToken(token) };
  const account = accountSchema.parse(await callFunction("spend_reset_link", link));
  try {
    await setPassword(account.id, chosen.password);
  } catch (refusal) {
    // A password that Auth will not take must not cost the link.
    await callFunction("create_account_link", {
      ...link,
      p_email: account.email,
      p_member_id: account.id,
      p_workspace_id: context.tenant.workspaceId,
    });
    throw refusal;
  }
  return startAfresh(context, account, chosen, true);
}

/** Takes an anonymous context and checks the member itself, because it must write a new session cookie. */
export async function changePassword(
  context: AnonymousContext & { bearerToken: string | undefined },
  { currentPassword, ...chosen }: PasswordChange,
): Promise<SignedIn> {
  const identity = await requireIdentity(context.bearerToken ?? (await context.session.readAccessToken()));
  const caller = { ...(await loadMember(context.tenant, identity)), clientAddress: context.clientAddress };
  await confirmCurrentPassword(caller, currentPassword);
  await setPassword(caller.member.id, chosen.password);
  return startAfresh(context, caller.member, chosen, false);
}
