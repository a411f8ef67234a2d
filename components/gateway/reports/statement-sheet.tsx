import type { ReactElement } from "react";
import type { Brand } from "@/lib/core/tenants/schema";
import { currentMonth, formatCount, formatMonth, type Statement } from "@/lib/gateway/reports/schema";
import { FiguresTable, Footnotes, markTokens, markUsd } from "./figures";

export function StatementSheet({
  brand,
  logo,
  month,
  statement,
}: {
  brand: Brand;
  logo: ReactElement;
  month: string;
  statement: Statement;
}): ReactElement {
  const { workspaceName, markupPercent, lines, total } = statement;
  const showsCost = markupPercent !== undefined;
  const toCells = (line: Statement["total"]): string[] => [
    line.name,
    formatCount(line.calls),
    markTokens(line),
    ...[...(showsCost ? [line.costUsd, line.markupUsd] : []), line.chargeUsd].map((amount) => markUsd(line, amount)),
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
      {lines.length === 0 ? (
        <p>There was no usage, and there is nothing to charge.</p>
      ) : (
        <FiguresTable
          label="Charges"
          head={[
            "Model",
            "Calls",
            "Tokens",
            ...(showsCost ? ["Provider cost", `Markup (${markupPercent}%)`] : []),
            "Charge",
          ]}
          rows={lines.map((line) => ({ key: line.name, cells: toCells(line) }))}
          total={toCells(total)}
        />
      )}
      <Footnotes {...total} />
      <p className="text-[13px] text-ink-soft">In US dollars, before any tax. The month is counted in UTC.</p>
    </article>
  );
}
