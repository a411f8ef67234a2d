"use client";

import { PencilIcon, PlusIcon, Trash2Icon, WalletIcon } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { Button, IconButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import type { Page } from "@/lib/core/paging/schema";
import { foldForSearch } from "@/lib/core/text/schema";
import type { Budget, DefaultBudget } from "@/lib/gateway/budgets/schema";
import { BudgetDialog, type EditedBudget, type Subjects } from "./budget-dialog";
import { formatWithUnit } from "./format-amount";
import { LimitRow } from "./limit-row";

/** `budgets` is the first page. */
type ListProps = { budgets: Page<Budget>; defaults: DefaultBudget[]; subjects: Subjects };

const SCOPES: Record<Budget["scope"], string> = { tenant: "Whole site", workspace: "Workspace", member: "Person" };

const nameOf = (budget: EditedBudget): string =>
  "name" in budget ? budget.name : `Each member${budget.workspaceName ? ` of ${budget.workspaceName}` : ""}`;

const labelOf = (budget: EditedBudget): string =>
  `the ${budget.unit === "usd" ? "dollar" : "token"} budget for ${nameOf(budget)}`;

function UnpricedNote({ count }: { count: number }): ReactElement {
  return (
    <>
      Leaves out {count.toLocaleString("en")} {count === 1 ? "call" : "calls"} with no known{" "}
      <Link href="/settings/prices" className="link">
        price
      </Link>
      .
    </>
  );
}

export function BudgetList({ budgets, defaults, subjects }: ListProps): ReactElement {
  const router = useRouter();
  const [open, setOpen] = useState<{ editing?: EditedBudget }>();
  const [removing, setRemoving] = useState<EditedBudget>();
  const pages = usePages({
    path: "/api/admin/budgets/search",
    filter: { workspaceId: subjects.clientId },
    first: budgets,
  });

  function report(message: string): void {
    toast.success(message);
    router.refresh();
  }
  const renderActions = (budget: EditedBudget): ReactElement => (
    <>
      <IconButton label={`Change ${labelOf(budget)}`} onClick={() => setOpen({ editing: budget })}>
        <PencilIcon />
      </IconButton>
      <IconButton label={`Remove ${labelOf(budget)}`} onClick={() => setRemoving(budget)}>
        <Trash2Icon />
      </IconButton>
    </>
  );
  const defaultRows = defaults
    .filter((budget) => foldForSearch(nameOf(budget)).includes(foldForSearch(pages.search)))
    .map((budget) => (
      <li key={budget.id} className="flex items-center gap-1 px-4 py-3.5">
        <div className="min-w-0 flex-1 wrap-anywhere">
          <p className="text-sm font-medium">{nameOf(budget)}</p>
          <p className="text-[13px] text-ink-soft">
            {formatWithUnit(budget.amount, budget.unit)} a month, unless they are an admin or have their own budget.
          </p>
        </div>
        {renderActions(budget)}
      </li>
    ));
  return (
    <Section
      title={subjects.clientId ? "Budgets" : "Your budgets"}
      action={
        <Button variant={subjects.clientId ? "secondary" : "primary"} onClick={() => setOpen({})}>
          <PlusIcon />
          New budget
        </Button>
      }
    >
      {budgets.items.length + defaults.length === 0 ? (
        <Card>
          <EmptyState icon={WalletIcon} title="No budgets yet">
            Set one in dollars or tokens. Once it is spent, requests are refused until you raise it or the month ends.
          </EmptyState>
        </Card>
      ) : (
        <PagedList pages={pages} noun="budgets" leading={defaultRows}>
          {(budget) => (
            <LimitRow
              key={budget.id}
              name={budget.name}
              kind={SCOPES[budget.scope]}
              unit={budget.unit}
              progress={budget}
              note={budget.unit === "usd" && budget.unpricedCalls > 0 && <UnpricedNote count={budget.unpricedCalls} />}
            >
              {renderActions(budget)}
            </LimitRow>
          )}
        </PagedList>
      )}
      {open && (
        <BudgetDialog
          {...open}
          subjects={subjects}
          defaults={defaults}
          onSaved={() => report("The budget is saved.")}
          onClose={() => setOpen(undefined)}
        />
      )}
      {removing && (
        <ConfirmDialog
          title={`Remove ${labelOf(removing)}?`}
          description="It stops limiting use at once. What was spent stays on record."
          verb="Remove"
          onConfirm={() =>
            callApi("DELETE", `/api/admin/budgets/${removing.id}`).then(() => report("The budget is removed."))
          }
          onClose={() => setRemoving(undefined)}
        />
      )}
    </Section>
  );
}
