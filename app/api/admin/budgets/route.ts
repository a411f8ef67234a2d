import { defineRoute } from "@/lib/core/http/define-route";
import { listBudgets, setBudget } from "@/lib/gateway/budgets/manage-budgets";
import { budgetChangeSchema } from "@/lib/gateway/budgets/schema";

export const GET = defineRoute({ access: "admin" }, listBudgets);

export const PUT = defineRoute({ access: "admin", body: budgetChangeSchema }, (context, { body }) =>
  setBudget(context, body),
);
