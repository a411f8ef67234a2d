import { getClient } from "@/lib/agency/workspaces/list-clients";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction, unwrap } from "@/lib/core/infra/database";
import { forgetTenant } from "@/lib/core/tenants/find-tenant";
import { normalizeSignupDomain } from "./normalize-signup-domain";
import type { SignupDomains, SignupDomainsChange } from "./schema";

/** Those of one workspace, by default of the default one. */
export async function getSignupDomains(context: MemberContext, workspaceId?: string): Promise<SignupDomains> {
  if (workspaceId) return { domains: (await getClient(context, workspaceId)).signupDomains };
  const [row] = await unwrap(context.db.from("signup_settings").select("domains").is("workspace_id", null));
  return { domains: row?.domains ?? [] };
}

/** An empty list turns self sign-up off for that workspace. */
export async function setSignupDomains(context: MemberContext, change: SignupDomainsChange): Promise<SignupDomains> {
  const domains = [...new Set(change.domains.map(normalizeSignupDomain))];
  await callFunction("set_signup_domains", {
    ...asActor(context),
    p_domains: domains,
    p_previous: change.previous,
    p_workspace_id: change.workspaceId,
  });
  forgetTenant(context.tenant.id);
  return { domains };
}
