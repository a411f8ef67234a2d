import type { Metadata } from "next";
import type { ReactElement } from "react";
import { BudgetsScreen } from "@/components/gateway/budgets/budgets-screen";
import { listPeople } from "@/lib/agency/members/list-people";
import { listWorkspaces } from "@/lib/agency/workspaces/list-workspaces";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { listBudgets } from "@/lib/gateway/budgets/manage-budgets";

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
