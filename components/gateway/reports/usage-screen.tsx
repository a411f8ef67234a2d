import { ChartColumnIcon } from "lucide-react";
import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { EmptyState } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import { formatCount, formatMonth, type UsageReport } from "@/lib/gateway/reports/schema";
import { CacheSaving } from "./cache-saving";
import { markMoney, markTokens, Totals } from "./figures";
import { MonthPicker } from "./month-picker";
import { UsageBreakdown } from "./usage-breakdown";

export function UsageScreen({ report }: { report: UsageReport }): ReactElement {
  const { month, total } = report;
  return (
    <SettingsPage
      title="Usage"
      description="What every model call used and cost. Days are in UTC."
      action={<MonthPicker month={month} />}
    >
      {total ? (
        <>
          <Totals
            figures={{
              Calls: formatCount(total.calls),
              Tokens: markTokens(total),
              "Provider cost": markMoney(total, total.costUsd),
            }}
          />
          <CacheSaving {...total} />
          <UsageBreakdown report={report} total={total} />
        </>
      ) : (
        <Card>
          <EmptyState icon={ChartColumnIcon} title={`No usage in ${formatMonth(month)}`}>
            Calls appear here as soon as they end.
          </EmptyState>
        </Card>
      )}
    </SettingsPage>
  );
}
