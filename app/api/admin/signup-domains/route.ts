import { getSignupDomains, setSignupDomains } from "@/lib/agency/members/manage-signup-domains";
import { signupDomainsSchema, storedSignupDomainsSchema } from "@/lib/agency/members/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { workspaceQuerySchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  { access: "admin", query: workspaceQuerySchema, returns: storedSignupDomainsSchema },
  (context, { query }) => getSignupDomains(context, query.workspaceId),
);

export const PUT = defineRoute(
  { access: "admin", body: signupDomainsSchema, returns: storedSignupDomainsSchema },
  (context, { body }) => setSignupDomains(context, body),
);
