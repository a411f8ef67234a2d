import { asActor, type MemberContext } from "@/lib/auth/context";
import { callFunction } from "@/lib/infra/database";
import { forgetTenant } from "@/lib/tenants/find-tenant";
import { normalizeSignupDomain } from "./normalize-signup-domain";

/** An empty list turns self sign-up off. */
export async function setSignupDomains(context: MemberContext, typed: string[]): Promise<{ domains: string[] }> {
  const domains = [...new Set(typed.map(normalizeSignupDomain))];
  await callFunction("set_signup_domains", { ...asActor(context), p_domains: domains });
  forgetTenant(context.tenant.id);
  return { domains };
}
