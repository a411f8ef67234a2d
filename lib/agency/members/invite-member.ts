import { sendMail } from "@/lib/agency/mail/send-mail";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { createLinkToken } from "@/lib/core/infra/link-token";
import { log } from "@/lib/core/infra/log";
import { type Limit, returnTokens, takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { buildOrigin, type TenantAddress } from "@/lib/core/tenants/build-origin";
import { parseAddressList } from "./parse-address-list";
import {
  type InvitationLink,
  type InvitationRequest,
  type InvitationResult,
  type Invited,
  MAX_INVITATIONS_AT_ONCE,
  type NewInvitation,
} from "./schema";

const DAY_SECONDS = 24 * 60 * 60;

export function buildJoinUrl(tenant: TenantAddress, token: string): string {
  return `${buildOrigin(tenant)}/join/${token}`;
}

/** Anyone may be able to open an agency, and its mail goes out under the operator's sender address. */
function mailLimits({ tenant }: MemberContext, email: string): Limit[] {
  return [
    { key: tenantKey(tenant.id, "invitation-mail"), capacity: 300, seconds: DAY_SECONDS },
    { key: tenantKey(tenant.id, "invitation-mail", email), capacity: 5, seconds: DAY_SECONDS },
  ];
}

async function mailInvitation(
  { tenant, member }: MemberContext,
  { email, role }: NewInvitation,
  url: string,
): Promise<boolean> {
  const { name } = tenant.brand;
  try {
    await sendMail(tenant.id, {
      to: email,
      subject: `You are invited to ${name}`,
      paragraphs: [
        `${member.name} (${member.email}) has invited you to join ${name}${role === "member" ? "" : ` as an ${role}`}.`,
      ],
      action: { label: "Accept the invitation", url },
      note: "The link works once, for seven days. If you did not expect it, you can ignore this mail.",
    });
    return canDeliverMail();
  } catch (err) {
    // The invitation stands, and this answer is the only copy of its link.
    log().warn({ err, tenantId: tenant.id }, "an invitation's mail could not be queued");
    return false;
  }
}

export async function inviteMember(context: MemberContext, invitation: NewInvitation): Promise<InvitationLink> {
  const { email, role, workspaceId, mail = false } = invitation;
  const limits = mail && canDeliverMail() ? mailLimits(context, email) : [];
  if (limits.length > 0)
    await takeTokens(limits, "Too many invitations were mailed: the limit is 300 a day, and 5 to one address.");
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
  const url = buildJoinUrl(context.tenant, token);
  return { email, url, mailed: mail && (await mailInvitation(context, invitation, url)) };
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
  if (listed.length === 0) throw fieldError("emails", "Give at least one email address.");
  if (listed.length > MAX_INVITATIONS_AT_ONCE) {
    throw fieldError(
      "emails",
      `This list has ${listed.length} entries. Invite up to ${MAX_INVITATIONS_AT_ONCE} at a time.`,
    );
  }
  const results: InvitationResult[] = [];
  for (const { email, isValid } of listed) {
    try {
      if (!isValid) throw new AppError("invalid_request", "This is not an email address.");
      results.push(await inviteMember(context, { email, ...terms }));
    } catch (error) {
      // An unknown workspace is a fault of the whole request.
      if (!AppError.is(error) || error.code === "not_found") throw error;
      results.push({ email, error: error.message, code: error.code });
    }
  }
  return { results };
}
