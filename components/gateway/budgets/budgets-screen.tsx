"use client";

import { PencilIcon, PlusIcon, Trash2Icon, WalletIcon } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { Button, IconButton } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import type { Budget, BudgetOverview } from "@/lib/gateway/budgets/schema";
import { BudgetDialog, type Subjects } from "./budget-dialog";
import { LimitRow } from "./limit-row";

const SCOPES: Record<Budget["scope"], string> = { tenant: "Whole site", workspace: "Workspace", member: "Person" };
const PLAN_LIMITS = {
  allowance: { name: "Included usage", kind: "The plan's keys" },
  cap: { name: "Token cap", kind: "All keys" },
};

const labelOf = ({ name, unit }: Budget): string => `the ${unit === "usd" ? "dollar" : "token"} budget for ${name}`;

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

export function BudgetsScreen({ budgets, planLimits, resetsOn, ...subjects }: BudgetOverview & Subjects): ReactElement {
  const router = useRouter();
  const [open, setOpen] = useState<{ editing?: Budget }>();
  const [removing, setRemoving] = useState<Budget>();
  const day = new Date(resetsOn).toLocaleDateString("en", { month: "long", day: "numeric", timeZone: "UTC" });

  function report(message: string): void {
    toast.success(message);
    router.refresh();
  }
  return (
    <SettingsPage
      title="Budgets"
      description={`Monthly limits for the site, a workspace or a person, whichever key pays. They start again on ${day} (UTC).`}
      action={
        <Button variant="primary" onClick={() => setOpen({})}>
          <PlusIcon />
          New budget
        </Button>
      }
    >
      <Card>
        {budgets.length === 0 ? (
          <EmptyState icon={WalletIcon} title="No budgets yet">
            Set one in dollars or tokens. Once it is spent, requests are refused until you raise it or the month ends.
          </EmptyState>
        ) : (
          <ul className="divide-y">
            {budgets.map((budget) => (
              <LimitRow
                key={budget.id}
                name={budget.name}
                kind={SCOPES[budget.scope]}
                unit={budget.unit}
                progress={budget}
                note={
                  budget.unit === "usd" && budget.unpricedCalls > 0 && <UnpricedNote count={budget.unpricedCalls} />
                }
              >
                <IconButton label={`Change ${labelOf(budget)}`} onClick={() => setOpen({ editing: budget })}>
                  <PencilIcon />
                </IconButton>
                <IconButton label={`Remove ${labelOf(budget)}`} onClick={() => setRemoving(budget)}>
                  <Trash2Icon />
                </IconButton>
              </LimitRow>
            ))}
          </ul>
        )}
      </Card>
      {planLimits.length > 0 && (
        <Section title="Your plan" description="These limits come with the plan, and apply as well as your own.">
          <Card>
            <ul className="divide-y">
              {planLimits.map((limit) => (
                <LimitRow
                  key={limit.kind}
                  {...PLAN_LIMITS[limit.kind]}
                  unit="tokens"
                  progress={limit}
                  note={limit.allowsOverage && "Use beyond this goes on, as overage."}
                />
              ))}
            </ul>
          </Card>
        </Section>
      )}
      {open && (
        <BudgetDialog
          {...subjects}
          {...open}
          budgets={budgets}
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
    </SettingsPage>
  );
}
