import { sendMail } from "@/lib/agency/mail/send-mail";
import type { AnonymousContext } from "@/lib/core/auth/context";
import { createAccount } from "@/lib/core/auth/manage-account";
import { admitSession } from "@/lib/core/auth/open-session";
import { callFunction } from "@/lib/core/infra/database";
import { canDeliverMail } from "@/lib/core/infra/deliver-mail";
import { AppError, fieldError, linkExpired } from "@/lib/core/infra/errors";
import { hashLinkToken } from "@/lib/core/infra/link-token";
import { log } from "@/lib/core/infra/log";
import { type Limit, returnTokens, takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { forgetTenant, getTenant } from "@/lib/core/tenants/find-tenant";
import type { Tenant } from "@/lib/core/tenants/schema";
import { findSignUpLink, isSignUpOpen, requireRootHost } from "./admit-agencies";
import { handOffSession } from "./hand-off-session";
import type { AgencySignUp } from "./schema";

/** Gives the limits that the sign-up was counted against. */
async function checkAdmission(context: AnonymousContext, { token, email }: AgencySignUp): Promise<Limit[]> {
  requireRootHost(context);
  if (token) {
    if ((await findSignUpLink(token)) !== email) throw linkExpired();
    return [];
  }
  if (!(await isSignUpOpen())) throw new AppError("forbidden", "Sign-up is by invitation only.");
  if (canDeliverMail()) throw fieldError("token", "Confirm your email address first, with the link that we mail you.");
  const limit = { key: tenantKey(context.tenant.id, "sign-up", context.clientAddress), capacity: 10, seconds: 3600 };
  await takeTokens([limit], "Too many sign-ups from this address.");
  return [limit];
}

function sendWelcome(root: Tenant, tenant: Tenant, { email, name }: AgencySignUp): Promise<void> {
  return sendMail(root, {
    to: email,
    subject: `${name} is ready`,
    paragraphs: [
      `You sign in at ${buildOrigin(tenant)}, with this address. If you leave the set-up half way, it waits for you there.`,
    ],
    action: { label: "Go on with the set-up", url: `${buildOrigin(tenant)}/setup` },
  });
}

/** Makes an agency with its owner, and gives the link on which they arrive at its host, signed in. */
export async function signUpAgency(context: AnonymousContext, input: AgencySignUp): Promise<{ url: string }> {
  const limits = await checkAdmission(context, input);
  const makeAgency = (ownerId: string): Promise<string> =>
    callFunction("sign_up_agency", {
      p_owner_id: ownerId,
      p_owner_name: input.ownerName,
      p_email: input.email,
      p_name: input.name,
      p_slug: input.slug,
      p_versions: input.accepted,
      p_token_hash: input.token ? hashLinkToken(input.token) : null,
    });
  const owner = await createAccount(context, input.password, makeAgency).catch(async (error: unknown) => {
    if (limits.length > 0 && AppError.is(error, "rate_limited")) await returnTokens(limits);
    throw error;
  });
  const tenantId = owner.attached;
  forgetTenant(tenantId);
  try {
    const tenant = await getTenant(tenantId);
    if (!tenant) throw new Error("The agency was erased as soon as it was made.");
    await sendWelcome(context.tenant, tenant, input);
    await admitSession({ ...context, tenant }, owner.tokens);
    return await handOffSession(tenant, owner.memberId, owner.tokens);
  } catch (error) {
    // The agency stands and the link is spent, so its owner is led to its sign-in page and not back to the form.
    log().warn({ err: error, tenantId }, "a new owner could not be signed in");
    return { url: `${buildOrigin({ slug: input.slug })}/sign-in` };
  }
}
