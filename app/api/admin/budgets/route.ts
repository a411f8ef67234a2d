import { defineRoute } from "@/lib/core/http/define-route";
import { listBudgets, setBudget } from "@/lib/gateway/budgets/manage-budgets";
import { budgetChangeSchema, budgetOverviewSchema, savedBudgetSchema } from "@/lib/gateway/budgets/schema";

export const GET = defineRoute({ access: "admin", returns: budgetOverviewSchema }, listBudgets);

export const PUT = defineRoute(
  { access: "admin", body: budgetChangeSchema, returns: savedBudgetSchema },
  (context, { body }) => setBudget(context, body),
);
