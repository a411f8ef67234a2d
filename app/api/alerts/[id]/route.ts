import { dismissAlert } from "@/lib/alerts/manage-alerts";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

export const DELETE = defineRoute({ access: "member", params: idParamsSchema }, (context, { params }) =>
  dismissAlert(context, params.id),
);
