import { addDomain, listDomains } from "@/lib/agency/domains/manage-domains";
import { domainListSchema, domainSchema, newDomainSchema } from "@/lib/agency/domains/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { workspaceQuerySchema } from "@/lib/core/text/schema";

export const GET = defineRoute(
  { access: "admin", query: workspaceQuerySchema, returns: domainListSchema },
  (context, { query }) => listDomains(context, query.workspaceId),
);

export const POST = defineRoute(
  { access: "admin", body: newDomainSchema, status: 201, returns: domainSchema },
  (context, { body }) => addDomain(context, body),
);
