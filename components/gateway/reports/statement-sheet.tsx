import type { ReactElement, ReactNode } from "react";
import type { Brand } from "@/lib/core/tenants/schema";
import { currentMonth, formatCount, formatMoney, formatMonth, type Statement } from "@/lib/gateway/reports/schema";
import { ActivityFigures } from "./activity-figures";
import { FiguresTable, Footnotes, markMoney, markTokens } from "./figures";

type SheetProps = { brand: Brand; logo: ReactElement; month: string; statement: Statement; showsTokens: boolean };
type Row = { key: string } & Record<string, string>;

function describeUsage({ currency }: Statement, line: Statement["total"]): Row {
  return {
    key: line.name,
    Calls: formatCount(line.calls),
    Tokens: markTokens(line),
    "Provider cost": markMoney(line, line.costUsd),
    Markup: markMoney(line, line.markupUsd),
    Charge: markMoney(line, line.charge, currency),
  };
}

function listFees({ currency, fees: { monthly, perSeat, seats, forSeats } }: Statement): Row[] {
  const fees = {
    "Monthly fee": monthly,
    [`${formatCount(seats)} ${seats === 1 ? "seat" : "seats"} at ${formatMoney(perSeat, currency)}`]: forSeats,
  };
  return Object.entries(fees).flatMap(([key, amount]) =>
    Number(amount) > 0 ? { key, Charge: formatMoney(amount, currency) } : [],
  );
}

export function StatementSheet({ brand, logo, month, statement, showsTokens }: SheetProps): ReactElement {
  const { workspaceName, markupPercent, lines, total, currency, rate, fees, due } = statement;
  const showsCost = markupPercent !== undefined;
  const columns = [
    "Calls",
    ...(showsTokens ? ["Tokens"] : []),
    ...(showsCost ? ["Provider cost", "Markup"] : []),
    "Charge",
  ];
  const toCells = (row: Row): ReactNode[] => [row.key, ...columns.map((column) => row[column])];
  const feeRows = listFees(statement);
  const rows = [...feeRows, ...lines.map((line) => describeUsage(statement, line))];
  const isKnown = total.charge !== null || feeRows.length > 0;
  const sum = {
    ...(lines.length > 0 && describeUsage(statement, total)),
    key: "Total",
    Charge: markMoney(total, isKnown ? due : null, currency),
  };
  const notes = [
    showsCost && `The markup is ${markupPercent}%.`,
    currency === "USD"
      ? "In US dollars, before any tax."
      : `Charges are in ${currency}, before any tax. Usage is converted at ${rate} ${currency} to the US dollar.`,
    Number(fees.forSeats) > 0 && "Seats are the most people that there were at one time.",
    "The month is counted in UTC.",
  ];
  return (
    <article className="grid grid-cols-1 gap-6">
      <header className="flex flex-wrap items-center justify-between gap-3 border-b-2 border-accent pb-5">
        {logo}
        <p className="text-sm text-ink-soft">{showsCost ? "Internal copy" : brand.supportEmail}</p>
      </header>
      <div>
        <h1 className="text-2xl font-semibold tracking-tight wrap-anywhere">Statement for {workspaceName}</h1>
        <p className="mt-1 text-ink-soft">
          {formatMonth(month)}
          {month === currentMonth() && ", so far"}
        </p>
      </div>
      {rows.length === 0 ? (
        <p>There was no usage, and there is nothing to charge.</p>
      ) : (
        <FiguresTable
          label="Charges"
          head={["Item", ...columns]}
          minor={showsCost ? ["Calls", "Tokens", "Markup"] : ["Tokens"]}
          rows={rows.map((row) => ({ key: row.key, cells: toCells(row) }))}
          total={toCells(sum)}
        />
      )}
      <Footnotes unpricedCalls={total.unpricedCalls} estimatedCalls={showsTokens ? total.estimatedCalls : 0} />
      <p className="text-[13px] text-ink-soft">{notes.filter(Boolean).join(" ")}</p>
      <ActivityFigures {...statement.activity} />
    </article>
  );
}
