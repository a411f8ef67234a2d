import { defineRoute } from "@/lib/core/http/define-route";
import { pageSchema } from "@/lib/core/paging/schema";
import { searchBudgets } from "@/lib/gateway/budgets/manage-budgets";
import { budgetQuerySchema, budgetSchema } from "@/lib/gateway/budgets/schema";

export const GET = defineRoute(
  {
    access: "admin",
    query: budgetQuerySchema,
    returns: pageSchema(budgetSchema),
  },
  (context, { query }) => searchBudgets(context, query),
);
