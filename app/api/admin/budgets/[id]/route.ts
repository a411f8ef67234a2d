import { defineRoute } from "@/lib/core/http/define-route";
import { idParamsSchema } from "@/lib/core/text/schema";
import { deleteBudget } from "@/lib/gateway/budgets/manage-budgets";

export const DELETE = defineRoute(
  { access: "admin", params: idParamsSchema, returns: "nothing" },
  (context, { params }) => deleteBudget(context, params.id),
);
