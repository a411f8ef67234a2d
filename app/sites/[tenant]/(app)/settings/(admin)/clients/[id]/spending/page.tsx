import type { ReactElement } from "react";
import { BudgetList } from "@/components/gateway/budgets/budget-list";
import { ClientCharges } from "@/components/gateway/reports/client-charges";
import { FIRST_PAGE } from "@/lib/core/paging/schema";
import { getBudgetOverview } from "@/lib/gateway/budgets/manage-budgets";
import { getStatement, listEarnings } from "@/lib/gateway/reports/get-reports";
import { listExchangeRates } from "@/lib/gateway/reports/manage-fees";
import { readPageQuery } from "@/lib/gateway/reports/schema";
import { type ClientPageProps, loadClient } from "../load-client";

export default async function ClientSpendingPage(props: ClientPageProps): Promise<ReactElement> {
  const { context, client } = await loadClient(props);
  const { month } = readPageQuery(await props.searchParams);
  const [statement, earnings, rates, { budgets, defaults }] = await Promise.all([
    getStatement(context, client.id, { month, view: "agency" }),
    listEarnings(context, month),
    listExchangeRates(context),
    getBudgetOverview(context, { ...FIRST_PAGE, workspaceId: client.id }),
  ]);
  return (
    <>
      <ClientCharges
        workspaceId={client.id}
        month={month}
        statement={statement}
        earned={earnings.clients.find(({ id }) => id === client.id)}
        rates={rates}
      />
      <BudgetList
        budgets={budgets}
        defaults={defaults.filter(({ workspaceId }) => workspaceId === client.id)}
        subjects={{ workspaces: [client], clientId: client.id }}
      />
    </>
  );
}
