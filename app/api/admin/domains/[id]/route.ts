import { removeDomain } from "@/lib/agency/domains/manage-domains";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const DELETE = defineRoute(
  { access: "admin", params: idParamsSchema, returns: "nothing" },
  (context, { params }) => removeDomain(context, params.id),
);
