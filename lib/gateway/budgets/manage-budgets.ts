import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { type BudgetChange, type BudgetOverview, budgetOverviewSchema, type SavedBudget } from "./schema";

export async function listBudgets(context: MemberContext): Promise<BudgetOverview> {
  return budgetOverviewSchema.parse(await callFunction("list_budgets", asActor(context)));
}

export async function setBudget(
  context: MemberContext,
  { workspaceId, memberId, eachMember, unit, amount }: BudgetChange,
): Promise<SavedBudget> {
  const budget = { ...asActor(context), p_workspace_id: workspaceId, p_unit: unit, p_amount: amount };
  if (eachMember) return { id: await callFunction("set_default_budget", budget) };
  return { id: await callFunction("set_budget", { ...budget, p_for_member_id: memberId }) };
}

export async function deleteBudget(context: MemberContext, id: string): Promise<void> {
  await callFunction("delete_budget", { ...asActor(context), p_id: id });
}
