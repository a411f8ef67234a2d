import { deleteBudget } from "@/lib/budgets/manage-budgets";
import { defineRoute } from "@/lib/http/define-route";
import { idParamsSchema } from "@/lib/text/schema";

export const DELETE = defineRoute({ access: "admin", params: idParamsSchema }, (context, { params }) =>
  deleteBudget(context, params.id),
);
