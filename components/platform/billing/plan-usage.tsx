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

function describeKnowledge({ plan: { knowledgeMegabytes }, used }: BillingView): string {
  // Rounded up, so that a little does not look like nothing.
  const megabytes = (Math.ceil((used.knowledgeBytes / 2 ** 20) * 10) / 10).toLocaleString("en");
  return knowledgeMegabytes === null
    ? `${megabytes} MB used, no limit`
    : `${megabytes} of ${knowledgeMegabytes.toLocaleString("en")} MB used`;
}

function CountRow({ name, children }: { name: string; children: string }): ReactElement {
  return (
    <li className="flex justify-between gap-4 px-4 py-3.5 text-sm">
      <span className="font-medium">{name}</span>
      <span className="text-ink-soft tabular-nums">{children}</span>
    </li>
  );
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
          <CountRow name="Seats">
            {plan.seats === null ? `${used.seats} taken, no limit` : `${used.seats} of ${plan.seats} taken`}
          </CountRow>
          <CountRow name="Knowledge">{describeKnowledge(billing)}</CountRow>
        </ul>
      </Card>
    </Section>
  );
}
