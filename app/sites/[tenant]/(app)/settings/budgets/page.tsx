import type { Metadata } from "next";
import type { ReactElement } from "react";
import { BudgetsScreen } from "@/components/budgets/budgets-screen";
import { listBudgets } from "@/lib/budgets/manage-budgets";
import { listPeople } from "@/lib/members/list-people";
import { pageAdmin } from "@/lib/pages/load-page-context";
import { listWorkspaces } from "@/lib/workspaces/list-workspaces";

export const metadata: Metadata = { title: "Budgets" };

export default async function BudgetsPage(): Promise<ReactElement> {
  const context = await pageAdmin();
  const [overview, workspaces, people] = await Promise.all([
    listBudgets(context),
    listWorkspaces(context),
    listPeople(context),
  ]);
  return <BudgetsScreen {...overview} workspaces={workspaces} people={people} />;
}
