import { sendMail } from "@/lib/agency/mail/send-mail";
import type { AnonymousContext, MemberContext } from "@/lib/core/auth/context";
import { callFunction, unwrap } from "@/lib/core/infra/database";
import { noSuchRoute } from "@/lib/core/infra/errors";
import { createLinkToken, hashLinkToken } from "@/lib/core/infra/link-token";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { serviceClient } from "@/lib/core/infra/supabase";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { type Tenant, type TenantContext, tenantSchema } from "@/lib/core/tenants/schema";
import type { AgencyInvitation, SignUpPolicy } from "./schema";

const HOUR = 3600;

export async function isSignUpOpen(): Promise<boolean> {
  const [row] = await unwrap(serviceClient().from("platform_settings").select("is_signup_open"));
  return row?.is_signup_open ?? false;
}

export async function setSignUpOpen({ member }: MemberContext, isOpen: boolean): Promise<SignUpPolicy> {
  await callFunction("set_signup_open", { p_actor_id: member.id, p_is_open: isOpen });
  return { isOpen };
}

export function requireRootHost({ tenant }: TenantContext): void {
  if (!tenant.isRoot) throw noSuchRoute();
}

/** Anyone can make us mail anyone, so both ends are limited. */
function limitMail({ tenant, clientAddress }: AnonymousContext, email: string): Promise<void> {
  const limits = [
    { key: tenantKey(tenant.id, "sign-up-mail", email), capacity: 3, seconds: HOUR },
    { key: tenantKey(tenant.id, "sign-up-mailer", clientAddress), capacity: 20, seconds: HOUR },
  ];
  return takeTokens(limits, "Too many mails were asked for.");
}

async function mailSignUpLink(
  tenant: Tenant,
  to: string,
  token: string,
  opening: string,
  lifetime: string,
): Promise<string> {
  const url = `${buildOrigin(tenant)}/sign-up?token=${token}`;
  await sendMail(tenant, {
    to,
    subject: `Create your agency on ${tenant.brand.name}`,
    paragraphs: [opening, "It takes a few minutes: a name, your brand and a key from your AI provider."],
    action: { label: "Create your agency", url },
    note: `The link works once, for ${lifetime}. If you did not expect it, ignore this mail.`,
  });
  return url;
}

export async function inviteAgency({ tenant, member }: MemberContext, email: string): Promise<AgencyInvitation> {
  const { token, hash } = createLinkToken();
  await callFunction("invite_agency", { p_actor_id: member.id, p_email: email, p_token_hash: hash });
  const opening = `${member.name} has invited you to set up an AI chat product under your own brand.`;
  return { email, url: await mailSignUpLink(tenant, email, token, opening, "seven days") };
}

export async function requestSignUpLink(context: AnonymousContext, email: string): Promise<void> {
  requireRootHost(context);
  await limitMail(context, email);
  const { token, hash } = createLinkToken();
  await callFunction("create_signup_link", { p_email: email, p_token_hash: hash });
  await mailSignUpLink(context.tenant, email, token, "Use the button to confirm your address and go on.", "a day");
}

/** The address that a link is for, while it is open. Looking does not spend it. */
export function findSignUpLink(token: string): Promise<string | null> {
  return callFunction("find_signup_link", { p_token_hash: hashLinkToken(token) });
}

/** An owner's account lives on their agency's host. A mail goes out either way, so the answer gives nothing away. */
export async function mailOwnedAgencies(context: AnonymousContext, email: string): Promise<void> {
  requireRootHost(context);
  await limitMail(context, email);
  const owned = tenantSchema.array().parse(await callFunction("list_owned_agencies", { p_email: email }));
  const [first] = owned;
  await sendMail(context.tenant, {
    to: email,
    subject: "Where to sign in",
    paragraphs: first
      ? [
          "You sign in at your agency's own address:",
          ...owned.map((agency) => `${agency.brand.name}: ${buildOrigin(agency)}`),
        ]
      : ["This address owns no agency here. You may have signed up with another."],
    action: first && { label: `Sign in to ${first.brand.name}`, url: `${buildOrigin(first)}/sign-in` },
  });
}
