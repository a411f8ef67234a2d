import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { formatSpent } from "@/components/gateway/budgets/format-amount";
import { LimitBar } from "@/components/gateway/budgets/limit-row";
import { Badge } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import { formatCount, formatMonth, shiftMonth } from "@/lib/gateway/reports/schema";
import type { MyUsage } from "@/lib/gateway/usage/schema";
import { Totals } from "./figures";

const LIMITS = { member: "Your budget", workspace: "Your workspace's budget", tenant: "This site's budget" };

export function MyUsageScreen({ usage, showsTokens }: { usage: MyUsage; showsTokens: boolean }): ReactElement {
  const tokens = showsTokens && {
    "Tokens sent": formatCount(usage.inputTokens),
    "Tokens received": formatCount(usage.outputTokens),
  };
  const ownFigures = usage.budgets.map(({ unit, amount, spent }) => formatSpent(spent, amount, unit)).join(", and ");
  return (
    <SettingsPage title="Usage" description={`What you have used in ${formatMonth(usage.month)}.`}>
      <Totals figures={{ Requests: formatCount(usage.requests), ...tokens }} />
      {usage.limits.length > 0 && (
        <Section
          title="Budgets"
          description={`A request is refused if too little is left of any of these. They start again in ${formatMonth(shiftMonth(usage.month, 1))}.`}
        >
          <Card>
            <ul className="divide-y">
              {usage.limits.map(({ kind, percent }) => (
                <li key={kind} className="grid grid-cols-1 gap-2 px-4 py-3.5">
                  <p className="flex items-center gap-2 text-sm font-medium">
                    {LIMITS[kind]} {percent === 100 && <Badge tone="danger">Spent</Badge>}
                  </p>
                  <LimitBar name={LIMITS[kind]} percent={percent} />
                  <p className="text-[13px] text-ink-soft tabular-nums">
                    {percent}% used{kind === "member" && ownFigures && `: ${ownFigures}`}
                  </p>
                </li>
              ))}
            </ul>
          </Card>
        </Section>
      )}
    </SettingsPage>
  );
}
