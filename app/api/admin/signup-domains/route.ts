import { defineRoute } from "@/lib/http/define-route";
import { signupDomainsSchema } from "@/lib/members/schema";
import { setSignupDomains } from "@/lib/members/set-signup-domains";

export const GET = defineRoute({ access: "admin" }, ({ tenant }) => ({ domains: tenant.signupDomains }));

export const PUT = defineRoute({ access: "admin", body: signupDomainsSchema }, (context, { body }) =>
  setSignupDomains(context, body.domains, body.previous),
);
