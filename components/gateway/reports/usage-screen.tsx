import { ChartColumnIcon, ChevronRightIcon } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { EmptyState } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import { formatCount, formatMonth, type UsageReport } from "@/lib/gateway/reports/schema";
import { CacheSaving } from "./cache-saving";
import { markTokens, markUsd, Totals } from "./figures";
import { MarkupButton } from "./markup-button";
import { MonthPicker } from "./month-picker";
import { UsageBreakdown } from "./usage-breakdown";

export function UsageScreen({
  report,
  workspaces,
}: {
  report: UsageReport;
  workspaces: { id: string; name: string }[];
}): ReactElement {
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
              "Provider cost": markUsd(total, total.costUsd),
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
      <Section
        title="Statements"
        description="One for each workspace, in your brand, ready to print."
        action={<MarkupButton month={month} percent={report.markupPercent} />}
      >
        <Card className="divide-y">
          {workspaces.map(({ id, name }) => (
            <Link
              key={id}
              href={`/statements/${id}?month=${month}`}
              aria-label={`Statement for ${name}`}
              className="flex items-center justify-between gap-3 px-4 py-3 text-sm font-medium wrap-anywhere hover:text-accent-text"
            >
              {name}
              <ChevronRightIcon className="size-4 shrink-0 text-ink-soft" />
            </Link>
          ))}
        </Card>
      </Section>
    </SettingsPage>
  );
}
