import { TrendingUpIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { EmptyState } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import { Table } from "@/components/ui/table";
import { formatCount, formatUsd, type Margins } from "@/lib/gateway/reports/schema";
import { markMoney, Totals } from "./figures";
import { Footnotes } from "./footnotes";
import { MonthPicker } from "./month-picker";

const toCells = (line: Margins["total"]): ReactNode[] => [
  <span key="name">
    {line.name}
    <span className="block text-[13px] text-ink-soft">{line.plan}</span>
  </span>,
  formatCount(line.tokens),
  formatCount(line.operatorTokens),
  formatUsd(line.revenueUsd),
  markMoney(line, line.costUsd),
  markMoney(line, line.marginUsd),
];

export function MarginsScreen({ month, tenants, total }: Margins & { month: string }): ReactElement {
  return (
    <SettingsPage
      title="Margins"
      description="What each agency's present plan asks for the month, overage included, less what its calls cost on your keys."
      action={<MonthPicker month={month} />}
    >
      {tenants.length === 0 ? (
        <Card>
          <EmptyState icon={TrendingUpIcon} title="No agencies">
            There were none in this month.
          </EmptyState>
        </Card>
      ) : (
        <>
          <Totals
            figures={{
              Revenue: formatUsd(total.revenueUsd),
              "Cost on your keys": markMoney(total, total.costUsd),
              Margin: markMoney(total, total.marginUsd),
            }}
          />
          <Table
            label="Margins by agency"
            head={["Agency", "Tokens", "On your keys", "Revenue", "Cost", "Margin"]}
            rows={tenants.map((line) => ({ key: String(line.id), cells: toCells(line) }))}
            total={toCells(total)}
          />
          <Footnotes unpricedCalls={total.unpricedCalls} />
        </>
      )}
    </SettingsPage>
  );
}
