import { addDomain, listDomains } from "@/lib/agency/domains/manage-domains";
import { domainListSchema, domainSchema, newDomainSchema } from "@/lib/agency/domains/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "admin", returns: domainListSchema }, listDomains);

export const POST = defineRoute(
  { access: "admin", body: newDomainSchema, status: 201, returns: domainSchema },
  (context, { body }) => addDomain(context, body.hostname),
);
