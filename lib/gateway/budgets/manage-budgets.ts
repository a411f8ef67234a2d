import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { type BudgetChange, type BudgetOverview, budgetOverviewSchema, type SavedBudget } from "./schema";

export async function listBudgets(context: MemberContext): Promise<BudgetOverview> {
  return budgetOverviewSchema.parse(await callFunction("list_budgets", asActor(context)));
}

export async function setBudget(
  context: MemberContext,
  { workspaceId, memberId, unit, amount }: BudgetChange,
): Promise<SavedBudget> {
  const whose = { p_workspace_id: workspaceId, p_for_member_id: memberId };
  return { id: await callFunction("set_budget", { ...asActor(context), ...whose, p_unit: unit, p_amount: amount }) };
}

export async function deleteBudget(context: MemberContext, id: string): Promise<void> {
  await callFunction("delete_budget", { ...asActor(context), p_id: id });
}
