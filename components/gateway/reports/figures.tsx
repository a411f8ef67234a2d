import type { ReactElement, ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { formatMoney } from "@/lib/gateway/reports/schema";

type Line = { tokens: number; unpricedCalls: number; estimatedCalls?: number };
type TableProps = {
  label: string;
  head: string[];
  rows: { key: string; cells: ReactNode[] }[];
  total?: ReactNode[];
  /** The columns that a phone does without, so that the last ones stay in sight. */
  minor?: string[];
};

export const markTokens = (line: Line, locale = "en"): string =>
  `${line.estimatedCalls ? "≈ " : ""}${line.tokens.toLocaleString(locale)}`;

export const markMoney = (
  line: Pick<Line, "unpricedCalls">,
  amount: string | number | null | undefined,
  currency = "USD",
  locale = "en",
): string => `${formatMoney(amount, currency, locale)}${line.unpricedCalls > 0 && amount !== null ? "*" : ""}`;

export function Totals({ figures }: { figures: Record<string, string> }): ReactElement {
  return (
    <dl className="grid gap-3 sm:grid-cols-3">
      {Object.entries(figures).map(([name, value]) => (
        <div
          key={name}
          className="flex items-baseline justify-between gap-1 rounded-xl border bg-surface px-4 py-3 sm:flex-col"
        >
          <dt className="text-sm text-ink-soft">{name}</dt>
          <dd className="text-xl font-semibold tabular-nums">{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function FiguresTable({ label, head, rows, total, minor = [] }: TableProps): ReactElement {
  const fit = (column: string): string | false => minor.includes(column) && "max-sm:not-print:hidden";
  const renderCells = ([name, ...figures]: ReactNode[]): ReactElement => (
    <>
      <th scope="row" className="min-w-28 px-3 py-2.5 text-start [font-weight:inherit] wrap-anywhere">
        {name}
      </th>
      {head.slice(1).map((column, index) => (
        <td key={column} className={cn("px-3 py-2.5 text-end whitespace-nowrap tabular-nums", fit(column))}>
          {figures[index]}
        </td>
      ))}
    </>
  );
  return (
    <section
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a table that scrolls sideways must be reachable by keyboard
      tabIndex={0}
      className="overflow-x-auto rounded-xl border bg-surface print:overflow-visible"
    >
      <table className="w-full text-sm">
        <thead className="text-[13px] text-ink-soft">
          <tr>
            {head.map((column) => (
              <th
                key={column}
                scope="col"
                className={cn("px-3 py-2.5 text-end font-medium first:text-start", fit(column))}
              >
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ key, cells }) => (
            <tr key={key} className="break-inside-avoid border-t">
              {renderCells(cells)}
            </tr>
          ))}
          {total && <tr className="border-t font-semibold">{renderCells(total)}</tr>}
        </tbody>
      </table>
    </section>
  );
}
