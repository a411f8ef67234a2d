import { removeDomain } from "@/lib/domains/manage-domains";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

export const DELETE = defineRoute({ access: "admin", params: idParamsSchema }, (context, { params }) =>
  removeDomain(context, params.id),
);
