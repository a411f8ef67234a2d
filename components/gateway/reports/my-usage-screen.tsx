import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { formatCount, formatMonth, formatUsd } from "@/lib/gateway/reports/schema";
import type { MyUsage } from "@/lib/gateway/usage/schema";
import { FiguresTable, Totals } from "./figures";

export function MyUsageScreen({ usage }: { usage: MyUsage }): ReactElement {
  const rows = usage.budgets.map(({ unit, amount, spent }) => ({
    key: unit,
    cells: [
      unit === "usd" ? "Cost" : "Tokens",
      ...[spent, amount].map((value) => (unit === "usd" ? formatUsd(value) : formatCount(value))),
    ],
  }));
  return (
    <SettingsPage title="Usage" description={`What you have used in ${formatMonth(usage.month)}.`}>
      <Totals
        figures={{
          Calls: formatCount(usage.requests),
          "Tokens sent": formatCount(usage.inputTokens),
          "Tokens received": formatCount(usage.outputTokens),
        }}
      />
      {rows.length > 0 && <FiguresTable label="Your budgets" head={["Your budget", "Spent", "A month"]} rows={rows} />}
    </SettingsPage>
  );
}
