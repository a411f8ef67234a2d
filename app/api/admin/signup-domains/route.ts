import { signupDomainsSchema, storedSignupDomainsSchema } from "@/lib/agency/members/schema";
import { setSignupDomains } from "@/lib/agency/members/set-signup-domains";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "admin", returns: storedSignupDomainsSchema }, ({ tenant }) => ({
  domains: tenant.signupDomains,
}));

export const PUT = defineRoute(
  { access: "admin", body: signupDomainsSchema, returns: storedSignupDomainsSchema },
  (context, { body }) => setSignupDomains(context, body.domains, body.previous),
);
