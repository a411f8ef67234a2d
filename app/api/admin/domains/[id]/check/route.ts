import { checkDomainNow } from "@/lib/agency/domains/manage-domains";
import { domainSchema } from "@/lib/agency/domains/schema";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute(
  { access: "admin", params: idParamsSchema, returns: domainSchema },
  (context, { params }) => checkDomainNow(context, params.id),
);
