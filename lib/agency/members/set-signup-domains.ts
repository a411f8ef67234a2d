import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { forgetTenant } from "@/lib/core/tenants/find-tenant";
import { normalizeSignupDomain } from "./normalize-signup-domain";
import type { SignupDomains } from "./schema";

/** An empty list turns self sign-up off. `previous` is the list that the caller began from. */
export async function setSignupDomains(
  context: MemberContext,
  typed: string[],
  previous?: string[],
): Promise<SignupDomains> {
  const domains = [...new Set(typed.map(normalizeSignupDomain))];
  await callFunction("set_signup_domains", { ...asActor(context), p_domains: domains, p_previous: previous });
  forgetTenant(context.tenant.id);
  return { domains };
}
