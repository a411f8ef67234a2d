import { dismissAlert } from "@/lib/agency/alerts/manage-alerts";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const DELETE = defineRoute(
  { access: "member", params: idParamsSchema, returns: "nothing" },
  (context, { params }) => dismissAlert(context, params.id),
);
