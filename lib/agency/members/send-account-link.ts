import { z } from "zod";
import type { Letter } from "@/lib/agency/mail/render-mail";
import { sendMail } from "@/lib/agency/mail/send-mail";
import type { AnonymousContext } from "@/lib/core/auth/context";
import { findAccount } from "@/lib/core/auth/find-account";
import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { enqueue, type Job } from "@/lib/core/infra/jobs";
import { createLinkToken, hashLinkToken } from "@/lib/core/infra/link-token";
import { log } from "@/lib/core/infra/log";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { languageSchema } from "@/lib/core/language/schema";
import { callerLanguage } from "@/lib/core/language/speak";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { getTenant } from "@/lib/core/tenants/find-tenant";
import type { Tenant, TenantContext } from "@/lib/core/tenants/schema";

const HOUR_SECONDS = 60 * 60;
const requestSchema = z.object({
  tenantId: z.string(),
  workspaceId: z.string().nullish(),
  purpose: z.enum(["reset", "register"]),
  email: z.string(),
  askedIn: languageSchema.optional(),
});
type LinkRequest = z.output<typeof requestSchema>;
type Purpose = LinkRequest["purpose"];

function writeLetter(tenant: Tenant, request: LinkRequest, hasAccount: boolean, token: string): Letter {
  const { purpose, email, askedIn } = request;
  const site = tenant.brand.name;
  const common = { to: email, askedIn, note: phrase("entry.mail.linkNote") };
  if (!hasAccount) {
    return {
      ...common,
      subject: phrase("entry.mail.confirm.subject", { site }),
      paragraphs: [phrase("entry.mail.confirm.text", { site })],
      action: { label: phrase("entry.mail.confirm.action"), url: `${buildOrigin(tenant)}/register/${token}` },
    };
  }
  const action = { label: phrase("entry.mail.choosePassword"), url: `${buildOrigin(tenant)}/reset-password/${token}` };
  const [subject, text] =
    purpose === "reset"
      ? [phrase("entry.mail.reset.subject", { site }), phrase("entry.mail.reset.text", { site, email })]
      : [phrase("entry.mail.hasAccount.subject", { site }), phrase("entry.mail.hasAccount.text", { email })];
  return { ...common, subject, paragraphs: [text], action };
}

/** For an address that is an admin's, or another client's member's. It holds no link. */
function writeRefusal({ brand }: Tenant, { email, askedIn }: LinkRequest): Letter {
  const subject = phrase("entry.mail.refusal.subject", { site: brand.name });
  return { to: email, askedIn, subject, paragraphs: [phrase("entry.mail.refusal.text", { email })] };
}

/** Counted here and not in the request, where a refusal would tell which addresses get mail. */
async function hasMailLeft({ tenantId, purpose }: LinkRequest): Promise<boolean> {
  try {
    await takeTokens(
      [{ key: tenantKey(tenantId, "account-mail", purpose), capacity: 300, seconds: 24 * HOUR_SECONDS }],
      "",
    );
    return true;
  } catch (error) {
    if (!AppError.is(error, "rate_limited")) throw error;
    log().warn({ tenantId, purpose }, "a mail was dropped: the tenant is over its daily limit");
    return false;
  }
}

export const sendAccountLinkJob: Job<LinkRequest> = {
  name: "send-account-link",
  payload: requestSchema,
  retries: 5,
  async run(request) {
    const { tenantId, workspaceId = null, purpose, email } = request;
    const tenant = await getTenant(tenantId, workspaceId);
    if (tenant?.workspaceId !== workspaceId) return;
    const account = await findAccount(tenant, email);
    if ((purpose === "reset" && !account?.maySignIn) || !(await hasMailLeft(request))) return;
    if (account && !account.maySignIn) return sendMail(tenant, writeRefusal(tenant, request));
    const { token, hash } = createLinkToken();
    await callFunction("create_account_link", {
      p_tenant_id: tenantId,
      p_email: email,
      p_token_hash: hash,
      p_member_id: account?.id,
      p_workspace_id: workspaceId,
    });
    await sendMail(tenant, writeLetter(tenant, request, Boolean(account), token));
  },
};

/** Looks nobody up. The job does, so neither the answer nor its timing says whether the address has an account. */
export async function requestAccountLink(
  { tenant, clientAddress }: AnonymousContext,
  purpose: Purpose,
  email: string,
): Promise<void> {
  await takeTokens(
    [
      { key: tenantKey(tenant.id, "account-link", email), capacity: 5, seconds: HOUR_SECONDS },
      { key: tenantKey(tenant.id, "account-link-address", clientAddress), capacity: 60, seconds: HOUR_SECONDS },
    ],
    phrase("entry.errors.tooManyLinks"),
  );
  await enqueue(sendAccountLinkJob, {
    tenantId: tenant.id,
    workspaceId: tenant.workspaceId,
    purpose,
    email,
    askedIn: callerLanguage(),
  });
}

/** The address that an open link is for. Looking does not spend it: mail scanners open links before people do. */
export function findAccountLink({ tenant }: TenantContext, purpose: Purpose, token: string): Promise<string | null> {
  const link = { p_token_hash: hashLinkToken(token), p_is_reset: purpose === "reset" };
  return callFunction("find_account_link", { p_tenant_id: tenant.id, ...link });
}
