import { ReceiptTextIcon } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { buttonClass } from "@/components/ui/button";
import { Section } from "@/components/ui/section";
import { Table } from "@/components/ui/table";
import {
  currentMonth,
  type Earnings,
  type ExchangeRates,
  formatCount,
  formatMoney,
  type Statement,
} from "@/lib/gateway/reports/schema";
import { listEarningsFigures } from "./earnings-screen";
import { FeesButton } from "./fees-button";
import { markMoney, Totals } from "./figures";
import { Footnotes } from "./footnotes";
import { MarkupButton } from "./markup-button";
import { MonthPicker } from "./month-picker";

type ChargesProps = {
  workspaceId: string;
  month: string;
  statement: Statement;
  earned: Earnings["total"] | undefined;
  rates: ExchangeRates;
};

export function ClientCharges({ workspaceId, month, statement, earned, rates }: ChargesProps): ReactElement {
  const { currency, fees, total, due, markupPercent = 0, ownPercent } = statement;
  const parts = {
    "Monthly fee": formatMoney(fees.monthly, currency),
    [`Seats: ${formatCount(fees.seats)} at ${formatMoney(fees.perSeat, currency)}`]: formatMoney(
      fees.forSeats,
      currency,
    ),
    [`Usage, with a markup of ${markupPercent}%`]: markMoney(total, total.calls > 0 ? total.charge : 0, currency),
  };
  return (
    <Section title="Charges" action={<MonthPicker month={month} />}>
      {earned && <Totals figures={listEarningsFigures(earned)} />}
      <Table
        label="What it is charged"
        head={["On its statement", currency]}
        rows={Object.entries(parts).map((cells) => ({ key: cells[0], cells }))}
        total={["Total", markMoney(total, due, currency)]}
      />
      <Footnotes unpricedCalls={total.unpricedCalls} />
      <div className="flex flex-wrap gap-2">
        {month === currentMonth() && <FeesButton workspaceId={workspaceId} statement={statement} rates={rates} />}
        <MarkupButton month={month} percent={markupPercent} workspace={{ id: workspaceId, ownPercent }} />
        <Link href={`/statements/${workspaceId}?month=${month}`} className={buttonClass({ className: "sm:ml-auto" })}>
          <ReceiptTextIcon />
          Open the statement
        </Link>
      </div>
    </Section>
  );
}
