"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/api/call-api";
import { useAction } from "@/components/api/use-action";
import { formatAmount } from "@/components/budgets/format-amount";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/feedback";
import type { OfferedPlan } from "@/lib/billing/schema";

export function SwitchPlanDialog({ plan, onClose }: { plan: OfferedPlan; onClose(): void }): ReactElement {
  const router = useRouter();
  const action = useAction();
  async function change(): Promise<void> {
    await callApi("PUT", "/api/admin/billing/plan", { plan: plan.id });
    toast.success(`You are on ${plan.name}.`);
    router.refresh();
    onClose();
  }
  return (
    <Dialog
      title={`Switch to ${plan.name}?`}
      description={`It costs ${formatAmount(plan.monthlyPriceUsd, "usd")} a month and starts now. The difference for the rest of this period is charged or credited today.`}
      locked={action.pending}
      onClose={onClose}
    >
      <div className="grid gap-4">
        <Notice>{action.error?.message}</Notice>
        <DialogActions>
          <Button disabled={action.pending} onClick={onClose}>
            Cancel
          </Button>
          <Button variant="primary" pending={action.pending} onClick={() => action.run(change)}>
            Switch plan
          </Button>
        </DialogActions>
      </div>
    </Dialog>
  );
}
