import type { ReactElement } from "react";
import { formatMoney } from "@/lib/gateway/reports/schema";

type Line = { tokens: number; unpricedCalls: number; estimatedCalls?: number };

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
