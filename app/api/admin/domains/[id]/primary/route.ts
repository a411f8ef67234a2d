import { choosePrimaryDomain } from "@/lib/agency/domains/manage-domains";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const POST = defineRoute({ access: "admin", params: idParamsSchema }, (context, { params }) =>
  choosePrimaryDomain(context, params.id),
);
