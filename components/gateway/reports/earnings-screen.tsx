import Link from "next/link";
import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { Badge } from "@/components/ui/feedback";
import { Section } from "@/components/ui/section";
import { Table } from "@/components/ui/table";
import { type Earnings, formatMoney } from "@/lib/gateway/reports/schema";
import { markMoney, Totals } from "./figures";
import { Footnotes } from "./footnotes";
import { MarkupButton } from "./markup-button";
import { MonthPicker } from "./month-picker";

export function listEarningsFigures(line: Earnings["total"]): Record<string, string> {
  return {
    Cost: markMoney(line, line.costUsd),
    Charge: markMoney(line, line.chargeUsd),
    Margin: markMoney(line, line.marginUsd),
  };
}

export function EarningsScreen({ month, markupPercent, clients, total }: Earnings & { month: string }): ReactElement {
  const rows = clients.map((line) => {
    const { id, name, isDeleted, currency, due } = line;
    const client = (
      <span key="name">
        <Link
          href={`/statements/${id}?month=${month}`}
          prefetch={false}
          aria-label={`Statement for ${name}`}
          className="link"
        >
          {name}
        </Link>{" "}
        {isDeleted && <Badge>Deleted</Badge>}
        {currency !== "USD" && (
          <span className="block text-[13px] text-ink-soft">Pays {formatMoney(due, currency)}</span>
        )}
      </span>
    );
    return { key: id, cells: [client, ...Object.values(listEarningsFigures(line))] };
  });
  return (
    <SettingsPage
      title="Earnings"
      description="What each client's calls cost, what its statement charges, and what is left. In US dollars, at your own rates."
      action={<MonthPicker month={month} />}
    >
      <Totals figures={listEarningsFigures(total)} />
      <Section
        title="By client"
        description="A name opens its statement. Fees, and a markup of its own, are set on each client's page. Calls on a client's or a member's own key are left out."
        action={<MarkupButton month={month} percent={markupPercent} />}
      >
        <Table
          label="Earnings by client"
          head={["Client", "Cost", "Charge", "Margin"]}
          rows={rows}
          total={["Total", ...Object.values(listEarningsFigures(total))]}
        />
        <Footnotes unpricedCalls={total.unpricedCalls} />
      </Section>
    </SettingsPage>
  );
}
