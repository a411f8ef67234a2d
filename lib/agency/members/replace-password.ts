import { z } from "zod";
import { sendMail } from "@/lib/agency/mail/send-mail";
import { confirmPassword } from "@/lib/core/auth/confirm-password";
import type { AnonymousContext } from "@/lib/core/auth/context";
import { loadMember, requireIdentity } from "@/lib/core/auth/load-member";
import { setPassword, tradeNewPassword } from "@/lib/core/auth/manage-account";
import { openSessionAfter } from "@/lib/core/auth/open-session";
import type { SignedIn } from "@/lib/core/auth/schema";
import { callFunction, insist } from "@/lib/core/infra/database";
import { hashLinkToken } from "@/lib/core/infra/link-token";
import { log } from "@/lib/core/infra/log";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import type { NewPassword, PasswordChange, PasswordReset } from "./schema";

const accountSchema = z.object({ id: z.string(), email: z.string() });

/** Ends every session, tells the member, and opens one new session for the caller. */
async function startAfresh(
  context: AnonymousContext,
  { id, email }: z.output<typeof accountSchema>,
  { password, revokeTokens }: NewPassword,
  wasReset: boolean,
): Promise<SignedIn> {
  const { tenant, clientAddress } = context;
  const change = { p_tenant_id: tenant.id, p_member_id: id, p_was_reset: wasReset, p_revoke_tokens: revokeTokens };
  await insist(() => callFunction("record_new_password", change));
  const notice = {
    to: email,
    subject: `Your password for ${tenant.brand.name} has changed`,
    paragraphs: [
      `The password of ${email} has changed, and other devices were signed out. If that was not you, reset it now.`,
      ...(revokeTokens ? ["Any API tokens of this account were revoked."] : []),
    ],
    action: { label: "Reset your password", url: `${buildOrigin(tenant)}/forgot-password` },
  };
  // The change is made, so a notice that is over its limit or cannot be queued must not fail it.
  await takeTokens([{ key: tenantKey(tenant.id, "password-notice"), capacity: 300, seconds: 24 * 60 * 60 }], "")
    .then(() => sendMail(tenant, notice))
    .catch((err: unknown) => log().warn({ err, tenantId: tenant.id }, "a password notice was not sent"));
  const tokens = tradeNewPassword({ memberId: id, clientAddress }, password);
  return openSessionAfter("Your password is changed", context, tokens);
}

export async function resetPassword(context: AnonymousContext, { token, ...chosen }: PasswordReset): Promise<SignedIn> {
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
  await confirmPassword(caller, currentPassword, "currentPassword");
  await setPassword(caller.member.id, chosen.password);
  return startAfresh(context, caller.member, chosen, false);
}
