import { addDomain, listDomains } from "@/lib/domains/manage-domains";
import { newDomainSchema } from "@/lib/domains/schema";
import { defineRoute } from "@/lib/http/define-route";

export const GET = defineRoute({ access: "admin" }, listDomains);

export const POST = defineRoute({ access: "admin", body: newDomainSchema, status: 201 }, (context, { body }) =>
  addDomain(context, body.hostname),
);
