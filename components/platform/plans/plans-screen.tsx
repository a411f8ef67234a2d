"use client";

import { PencilIcon, PlusIcon, Trash2Icon } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { formatAmount } from "@/components/gateway/budgets/format-amount";
import { Button, IconButton } from "@/components/ui/button";
import { Badge } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import { type PlanCatalogue, STARTING_PLAN, type StoredPlan } from "@/lib/platform/plans/schema";
import { PlanCard } from "./plan-card";
import { PlanDialog } from "./plan-dialog";

export function PlansScreen({
  plans,
  manualOverage,
  sellsOnline,
}: PlanCatalogue & { sellsOnline: boolean }): ReactElement {
  const router = useRouter();
  const [open, setOpen] = useState<{ editing?: StoredPlan }>();
  const [deleting, setDeleting] = useState<StoredPlan>();

  function report(message: string): void {
    toast.success(message);
    router.refresh();
  }
  return (
    <SettingsPage
      title="Plans"
      description="What agencies get, and what they pay for it."
      action={
        <Button variant="primary" onClick={() => setOpen({})}>
          <PlusIcon />
          New plan
        </Button>
      }
    >
      <Section
        title="All plans"
        description={
          sellsOnline
            ? "Owners can buy a shown plan that has a Stripe price. You assign the others under Agencies."
            : "Stripe is not set up, so you assign plans under Agencies."
        }
      >
        <div className="grid grid-cols-1 gap-3 sm:grid-cols-2">
          {plans.map((plan) => (
            <PlanCard
              key={plan.id}
              plan={plan}
              badges={
                <>
                  {plan.id === STARTING_PLAN && <Badge tone="accent">Sign-ups start here</Badge>}
                  {plan.stripePriceId && <Badge tone="success">Stripe</Badge>}
                  {!plan.isListed && <Badge>Hidden</Badge>}
                </>
              }
            >
              <div className="flex items-center gap-1 border-t pt-3">
                <p className="flex-1 text-[13px] text-ink-soft">
                  {plan.agencyCount === 1 ? "1 agency" : `${plan.agencyCount} agencies`}
                  {plan.isOperators && ", and your own site"}
                </p>
                <IconButton label={`Edit ${plan.name}`} onClick={() => setOpen({ editing: plan })}>
                  <PencilIcon />
                </IconButton>
                {plan.id !== STARTING_PLAN && plan.agencyCount === 0 && !plan.isOperators && (
                  <IconButton label={`Delete ${plan.name}`} onClick={() => setDeleting(plan)}>
                    <Trash2Icon />
                  </IconButton>
                )}
              </div>
            </PlanCard>
          ))}
        </div>
      </Section>
      {manualOverage.length > 0 && (
        <Section title="Overage to bill by hand" description="This month so far, and the two before it.">
          <Card>
            <ul className="divide-y text-sm">
              {manualOverage.map(({ slug, name, month, tokens, amountUsd }) => (
                <li key={`${month} ${slug}`} className="flex flex-wrap gap-x-4 gap-y-1 px-4 py-3 tabular-nums">
                  <span className="min-w-0 flex-1 basis-40 font-medium wrap-anywhere">{name}</span>
                  <span className="text-ink-soft">
                    {month} · {formatAmount(tokens, "tokens")} tokens
                  </span>
                  {formatAmount(amountUsd, "usd")}
                </li>
              ))}
            </ul>
          </Card>
        </Section>
      )}
      {open && (
        <PlanDialog
          {...open}
          sellsOnline={sellsOnline}
          onSaved={() => report("The plan is saved.")}
          onClose={() => setOpen(undefined)}
        />
      )}
      {deleting && (
        <ConfirmDialog
          title={`Delete ${deleting.name}?`}
          description="No agency is on this plan."
          verb="Delete"
          onConfirm={() =>
            callApi("DELETE", `/api/operator/plans/${deleting.id}`).then(() => report("The plan is deleted."))
          }
          onClose={() => setDeleting(undefined)}
        />
      )}
    </SettingsPage>
  );
}
