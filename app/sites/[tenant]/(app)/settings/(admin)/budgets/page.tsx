import type { Metadata } from "next";
import type { ReactElement } from "react";
import { BudgetsScreen } from "@/components/gateway/budgets/budgets-screen";
import { listWorkspaces } from "@/lib/agency/workspaces/list-workspaces";
import { pageAdmin } from "@/lib/core/pages/load-page-context";
import { FIRST_PAGE } from "@/lib/core/paging/schema";
import { getBudgetOverview } from "@/lib/gateway/budgets/manage-budgets";

export const metadata: Metadata = { title: "Budgets" };

export default async function BudgetsPage(): Promise<ReactElement> {
  const context = await pageAdmin();
  const [overview, workspaces] = await Promise.all([getBudgetOverview(context, FIRST_PAGE), listWorkspaces(context)]);
  return <BudgetsScreen {...overview} workspaces={workspaces} />;
}
