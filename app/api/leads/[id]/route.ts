import { deleteLead } from "@/lib/assistant/inbox/manage-leads";
import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";

export const DELETE = defineRoute(
  { access: "manager", params: idParamsSchema, returns: "nothing" },
  (context, { params }) => deleteLead(context, params.id),
);
