import type { ReactElement } from "react";
import { formatAmount } from "@/components/gateway/budgets/format-amount";
import { LimitRow } from "@/components/gateway/budgets/limit-row";
import { Card, Section } from "@/components/ui/section";
import type { BillingView } from "@/lib/platform/billing/schema";

function describeOverage({ plan, overage, hasOverage }: BillingView): string {
  if (overage.tokens > 0)
    return `Overage so far: ${formatAmount(overage.tokens, "tokens")} tokens, ${formatAmount(overage.amountUsd, "usd")}.`;
  if (hasOverage) return "Use beyond this is billed as overage. Use of your own keys never is.";
  if (plan.allowance === null) return "Your plan has no limit on included usage.";
  return plan.allowance === 0
    ? "Your plan includes no usage: chat runs on the keys under Providers."
    : "Once this is spent, only your own keys work.";
}

export function PlanUsage({ billing }: { billing: BillingView }): ReactElement {
  const { plan, used, resetsOn } = billing;
  const day = new Date(resetsOn).toLocaleDateString("en", { month: "long", day: "numeric", timeZone: "UTC" });
  return (
    <Section title="This month" description={`Tokens start again on ${day} (UTC).`}>
      <Card>
        <ul className="divide-y">
          {plan.allowance ? (
            <LimitRow
              name="Included usage"
              kind="The plan's keys"
              unit="tokens"
              progress={{ amount: plan.allowance, spent: used.allowance, reserved: 0 }}
              note={describeOverage(billing)}
            />
          ) : (
            <li className="px-4 py-3.5 text-sm text-ink-soft">{describeOverage(billing)}</li>
          )}
          {plan.cap !== null && (
            <LimitRow
              name="Token cap"
              kind="All keys"
              unit="tokens"
              progress={{ amount: plan.cap, spent: used.cap, reserved: 0 }}
            />
          )}
          <li className="flex justify-between gap-4 px-4 py-3.5 text-sm">
            <span className="font-medium">Seats</span>
            <span className="text-ink-soft tabular-nums">
              {plan.seats === null ? `${used.seats} taken, no limit` : `${used.seats} of ${plan.seats} taken`}
            </span>
          </li>
        </ul>
      </Card>
    </Section>
  );
}
