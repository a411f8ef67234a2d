import { choosePrimaryDomain } from "@/lib/domains/manage-domains";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

export const POST = defineRoute({ access: "admin", params: idParamsSchema }, (context, { params }) =>
  choosePrimaryDomain(context, params.id),
);
