import { z } from "zod";
import type { Letter } from "@/lib/agency/mail/render-mail";
import { sendMail } from "@/lib/agency/mail/send-mail";
import { sendNotice } from "@/lib/agency/mail/send-notice";
import { confirmPassword } from "@/lib/core/auth/confirm-password";
import { asActor, type CallerContext, type MemberContext } from "@/lib/core/auth/context";
import type { Member } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { createLinkToken, hashLinkToken } from "@/lib/core/infra/link-token";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { callerLanguage } from "@/lib/core/language/speak";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import type { Tenant } from "@/lib/core/tenants/schema";
import type { AddressChange } from "./schema";

/** Without a token, it is for an address that has an account already. */
function writeLetter(tenant: Tenant, to: string, token: string | undefined): Letter {
  const brand = tenant.brand.name;
  const subject = phrase("auth.mail.address.confirmSubject", { brand });
  if (!token) return { to, subject, paragraphs: [phrase("auth.mail.address.taken", { brand })] };
  return {
    to,
    subject,
    paragraphs: [phrase("auth.mail.address.confirmText", { brand, email: to })],
    action: { label: phrase("auth.mail.address.confirm"), url: `${buildOrigin(tenant)}/confirm-email/${token}` },
    note: phrase("auth.mail.address.note"),
    askedIn: callerLanguage(),
  };
}

/** Answers alike whether or not the address has an account. */
export async function requestAddressChange(context: CallerContext, { email, password }: AddressChange): Promise<void> {
  const { tenant, member } = context;
  if (!canDeliverMail()) throw new AppError("conflict", phrase("auth.errors.noMail"));
  if (email === member.email) throw fieldError("email", phrase("auth.errors.sameAddress"));
  await confirmPassword(context, password);
  const limits = [
    { key: tenantKey(tenant.id, "address-change", member.id), capacity: 5, seconds: 60 * 60 },
    { key: tenantKey(tenant.id, "address-changes"), capacity: 300, seconds: 24 * 60 * 60 },
  ];
  await takeTokens(limits, phrase("auth.errors.tooManyChanges"));
  const { token, hash } = createLinkToken();
  const isFree = await callFunction("request_address_change", {
    ...asActor(context),
    p_email: email,
    p_token_hash: hash,
  });
  await sendMail(tenant, writeLetter(tenant, email, isFree ? token : undefined));
}

/** The address that waits to be confirmed. With a token, only if that is its link. Looking does not spend it. */
export function findAddressChange(context: MemberContext, token?: string): Promise<string | null> {
  const hash = token === undefined ? undefined : hashLinkToken(token);
  return callFunction("find_address_change", { ...asActor(context), p_token_hash: hash });
}

export async function cancelAddressChange(context: MemberContext): Promise<void> {
  await callFunction("cancel_address_change", asActor(context));
}

export async function confirmAddressChange(context: MemberContext, token: string): Promise<Member> {
  const { tenant, member } = context;
  const changed = await callFunction("confirm_address_change", {
    ...asActor(context),
    p_token_hash: hashLinkToken(token),
  });
  const email = z.string().parse(changed);
  await sendNotice(tenant, "address", {
    to: member.email,
    subject: phrase("auth.mail.address.changedSubject", { brand: tenant.brand.name }),
    paragraphs: [phrase("auth.mail.address.changedText", { old: member.email, email })],
    askedIn: member.language ?? undefined,
  });
  return { ...member, email };
}
