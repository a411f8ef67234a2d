import { sendMail } from "@/lib/agency/mail/send-mail";
import type { VisitorContext } from "@/lib/core/auth/context";
import { CookieSession } from "@/lib/core/auth/cookie-session";
import { createAccount } from "@/lib/core/auth/manage-account";
import { openSession } from "@/lib/core/auth/open-session";
import { callFunction } from "@/lib/core/infra/database";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { AppError, fieldError, linkExpired } from "@/lib/core/infra/errors";
import { hashLinkToken } from "@/lib/core/infra/link-token";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { forgetTenant, getTenant } from "@/lib/core/tenants/find-tenant";
import { findSignUpLink, isSignUpOpen, requireRootHost } from "./admit-agencies";
import { handOffSession } from "./hand-off-session";
import type { AgencySignUp } from "./schema";

async function checkAdmission(context: VisitorContext, { token, email }: AgencySignUp): Promise<void> {
  requireRootHost(context);
  if (token) {
    if ((await findSignUpLink(token)) !== email) throw linkExpired();
    return;
  }
  if (!(await isSignUpOpen())) throw new AppError("forbidden", "Sign-up is by invitation only.");
  if (canDeliverMail()) throw fieldError("token", "Confirm your email address first, with the link that we mail you.");
  const limit = { key: tenantKey(context.tenant.id, "sign-up", context.clientAddress), capacity: 10, seconds: 3600 };
  await takeTokens([limit], "Too many sign-ups from this address.");
}

/** Makes an agency with its owner, and gives the link on which they arrive at its host, signed in. */
export async function signUpAgency(context: VisitorContext, input: AgencySignUp): Promise<{ url: string }> {
  await checkAdmission(context, input);
  let tenantId = "";
  const ownerId = await createAccount(input.password, async (id) => {
    tenantId = await callFunction("sign_up_agency", {
      p_owner_id: id,
      p_owner_name: input.ownerName,
      p_email: input.email,
      p_name: input.name,
      p_slug: input.slug,
      p_versions: input.accepted,
      p_token_hash: input.token ? hashLinkToken(input.token) : null,
    });
  });
  forgetTenant(tenantId);
  const tenant = await getTenant(tenantId);
  if (!tenant) throw new AppError("not_found", "The agency was erased as soon as it was made.");

  await sendMail(context.tenant, {
    to: input.email,
    subject: `${input.name} is ready`,
    paragraphs: [
      `You sign in at ${buildOrigin(tenant)}, with this address. If you leave the set-up half way, it waits for you there.`,
    ],
    action: { label: "Go on with the set-up", url: `${buildOrigin(tenant)}/setup` },
  });
  // A session apart from the request's: this host must get no cookie for another tenant's member.
  const session = new CookieSession(null, context.clientAddress);
  await openSession({ ...context, tenant, session }, ownerId, input.password);
  return handOffSession(tenant, ownerId, session);
}
