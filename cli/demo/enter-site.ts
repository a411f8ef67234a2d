import { acceptInvitation } from "@/lib/agency/members/accept-invitation";
import { signIn } from "@/lib/agency/sign-in/sign-in";
import type { AnonymousContext, MemberContext } from "@/lib/core/auth/context";
import { CookieSession } from "@/lib/core/auth/cookie-session";
import { loadMember, requireIdentity } from "@/lib/core/auth/load-member";
import { SetupError } from "@/lib/core/infra/settings";
import { buildOrigin } from "@/lib/core/tenants/build-origin";
import { findTenant } from "@/lib/core/tenants/find-tenant";
import type { Tenant } from "@/lib/core/tenants/schema";
import { DEMO_PASSWORD } from "./demo-agencies";

export async function visit(url: string): Promise<AnonymousContext> {
  const tenant = await findTenant(new URL(url).host);
  if (!tenant) throw new SetupError(`The demo has lost ${url}. Delete its data folder to start afresh.`);
  return { tenant, session: new CookieSession(null, "127.0.0.1"), clientAddress: "127.0.0.1" };
}

export async function joinBy(
  url: string,
  name: string,
  email?: string,
): Promise<{ tenant: Tenant; accessToken: string }> {
  const visitor = await visit(url);
  const acceptance = { token: url.split("/").at(-1) ?? "", name, email, password: DEMO_PASSWORD };
  return { tenant: visitor.tenant, ...(await acceptInvitation(visitor, acceptance)) };
}

export async function joinAsOwner(url: string, name: string, email?: string): Promise<MemberContext> {
  const { tenant, accessToken } = await joinBy(url, name, email);
  return loadMember(tenant, await requireIdentity(accessToken));
}

export async function signInAsOwner(slug: string): Promise<MemberContext> {
  const visitor = await visit(buildOrigin({ slug }));
  const { accessToken } = await signIn(visitor, { email: `admin@${slug}.test`, password: DEMO_PASSWORD });
  return loadMember(visitor.tenant, await requireIdentity(accessToken));
}
