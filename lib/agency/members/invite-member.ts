import { sendMail } from "@/lib/agency/mail/send-mail";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { isAdmin } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { createLinkToken } from "@/lib/core/infra/link-token";
import { log } from "@/lib/core/infra/log";
import { type Phrase, phrase } from "@/lib/core/infra/phrase";
import { type Limit, returnTokens, takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { localizeError } from "@/lib/core/language/localize-error";
import { callerLanguage } from "@/lib/core/language/speak";
import { buildOrigin, type TenantAddress } from "@/lib/core/tenants/build-origin";
import { getTenant } from "@/lib/core/tenants/find-tenant";
import type { Tenant } from "@/lib/core/tenants/schema";
import { parseAddressList } from "./parse-address-list";
import {
  type InvitationRequest,
  type InvitationResult,
  type Invited,
  MAX_INVITATIONS_AT_ONCE,
  type NewInvitation,
  type SentInvitation,
} from "./schema";

const DAY_SECONDS = 24 * 60 * 60;

export function buildJoinUrl(tenant: TenantAddress, token: string): string {
  return `${buildOrigin(tenant)}/join/${token}`;
}

/** Anyone may be able to open an agency, and its mail goes out under the operator's sender address. */
function mailLimits({ tenant, member }: MemberContext, email: string): Limit[] {
  const own = { key: tenantKey(tenant.id, "invitation-mailer", member.id), capacity: 100, seconds: DAY_SECONDS };
  return [
    ...(isAdmin(member) ? [] : [own]),
    { key: tenantKey(tenant.id, "invitation-mail"), capacity: 300, seconds: DAY_SECONDS },
    { key: tenantKey(tenant.id, "invitation-mail", email), capacity: 5, seconds: DAY_SECONDS },
  ];
}

/** A client's site names nobody of the agency. */
function describeInvitation({ member }: MemberContext, site: Tenant, { role }: NewInvitation): Phrase {
  const terms = { site: site.brand.name, role };
  if (site.workspaceId && isAdmin(member)) return phrase("people.mail.invitation.fromSite", terms);
  return phrase("people.mail.invitation.fromPerson", { ...terms, name: member.name, email: member.email });
}

async function mailInvitation(
  context: MemberContext,
  site: Tenant,
  invitation: NewInvitation,
  url: string,
): Promise<boolean> {
  try {
    await sendMail(site, {
      to: invitation.email,
      subject: phrase("people.mail.invitation.subject", { site: site.brand.name }),
      paragraphs: [describeInvitation(context, site, invitation)],
      action: { label: phrase("people.mail.invitation.action"), url },
      note: phrase("people.mail.invitation.note"),
    });
    return canDeliverMail();
  } catch (err) {
    // The invitation stands, and this answer is the only copy of its link.
    log().warn({ err, tenantId: site.id }, "an invitation's mail could not be queued");
    return false;
  }
}

/** Someone who is to join a client that has a site is invited there. An admin never is. */
export async function inviteMember(context: MemberContext, invitation: NewInvitation): Promise<SentInvitation> {
  const { tenant, member } = context;
  const { email, role, workspaceId = member.managedWorkspaceId } = invitation;
  const isByMailOnly = !isAdmin(member) && canDeliverMail();
  const mail = isByMailOnly || (invitation.mail ?? false);
  const site = (workspaceId && !isAdmin(invitation) && (await getTenant(tenant.id, workspaceId))) || tenant;
  const limits = mail && canDeliverMail() ? mailLimits(context, email) : [];
  if (limits.length > 0) await takeTokens(limits, phrase("people.errors.tooManyMails"));
  const { token, hash } = createLinkToken();
  try {
    await callFunction("invite_member", {
      ...asActor(context),
      p_email: email,
      p_role: role,
      p_workspace_id: workspaceId,
      p_token_hash: hash,
    });
  } catch (refusal) {
    if (limits.length > 0) await returnTokens(limits);
    throw refusal;
  }
  const url = buildJoinUrl(site, token);
  const mailed = mail && (await mailInvitation(context, site, invitation, url));
  return isByMailOnly ? { email, mailed } : { email, url, mailed };
}

/** One address, which fails as a whole, or a pasted list, in which each address has its own result. */
export async function invitePeople(
  context: MemberContext,
  { email, emails, ...terms }: InvitationRequest,
): Promise<Invited> {
  if (email !== undefined && emails === undefined) return inviteMember(context, { email, ...terms });
  if (email !== undefined || emails === undefined) throw fieldError("email", "Give either email or emails.");
  if (terms.role === "owner" && context.member.role !== "owner")
    throw new AppError("forbidden", "Only an owner can do this.");
  const listed = parseAddressList(emails);
  if (listed.length === 0) throw fieldError("emails", phrase("people.errors.noAddress"));
  const count = listed.filter(({ isValid }) => isValid).length;
  if (count > MAX_INVITATIONS_AT_ONCE) {
    throw fieldError("emails", phrase("people.errors.listTooLong", { count, max: MAX_INVITATIONS_AT_ONCE }));
  }
  const results: InvitationResult[] = [];
  for (const { email, isValid } of listed) {
    try {
      if (!isValid) throw new AppError("invalid_request", phrase("people.errors.notAnAddress"));
      results.push(await inviteMember(context, { email, ...terms }));
    } catch (error) {
      // An unknown workspace is a fault of the whole request, and so is one that is not the manager's.
      const isOfRequest =
        AppError.is(error, "not_found") || (AppError.is(error, "forbidden") && !isAdmin(context.member));
      if (isOfRequest || !AppError.is(error)) throw error;
      const localized = localizeError(error, callerLanguage())?.message;
      results.push({ email, error: error.message, code: error.code, localized });
    }
  }
  return { results };
}
