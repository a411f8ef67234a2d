import { listBudgets, setBudget } from "@/lib/budgets/manage-budgets";
import { budgetChangeSchema } from "@/lib/budgets/schema";
import { defineRoute } from "@/lib/http/define-route";

export const GET = defineRoute({ access: "admin" }, listBudgets);

export const PUT = defineRoute({ access: "admin", body: budgetChangeSchema }, (context, { body }) =>
  setBudget(context, body),
);
