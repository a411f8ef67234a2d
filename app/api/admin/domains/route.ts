import { addDomain, listDomains } from "@/lib/agency/domains/manage-domains";
import { newDomainSchema } from "@/lib/agency/domains/schema";
import { defineRoute } from "@/lib/core/http/define-route";

export const GET = defineRoute({ access: "admin" }, listDomains);

export const POST = defineRoute({ access: "admin", body: newDomainSchema, status: 201 }, (context, { body }) =>
  addDomain(context, body.hostname),
);
