"use client";

import dynamic from "next/dynamic";
import { useLocale, useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { Footnotes } from "@/components/gateway/reports/footnotes";
import { DisclosureHeading } from "@/components/ui/disclosure";
import { Skeleton } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import { Table } from "@/components/ui/table";
import type { Insights } from "@/lib/assistant/insights/schema";
import { listBars } from "./list-bars";
import { type Measure, useMeasures } from "./use-measures";

const Chart = dynamic(async () => (await import("./trend-chart")).TrendChart, {
  ssr: false,
  loading: () => <Skeleton className="h-full" />,
});

/** The period's totals, each of which is a button that charts it. */
export function Trend({ insights: { total, days } }: { insights: Insights }): ReactElement {
  const t = useTranslations("insights.trend");
  const language = useLocale();
  const [chosen, setChosen] = useState<Measure["id"]>();
  const measures = useMeasures(total);
  const measure = measures.find(({ id }) => id === chosen) ?? measures[0];
  const bars = listBars(days, measure.series, language);
  const filled = bars.filter(({ values }) => values.some(Boolean));
  return (
    <div className="grid grid-cols-1 gap-3">
      <div className="flex flex-wrap gap-2">
        {measures.map(({ id, name, summarize }) => (
          <button
            key={id}
            type="button"
            aria-pressed={id === measure.id}
            className="grid flex-1 basis-32 gap-1 rounded-xl border bg-surface px-3.5 py-3 text-start transition hover:bg-muted aria-pressed:border-accent-text aria-pressed:bg-accent-soft"
            onClick={() => setChosen(id)}
          >
            <span className="text-sm text-ink-soft">{name}</span>{" "}
            <span className="text-xl font-semibold whitespace-nowrap tabular-nums">{summarize(total)}</span>
          </button>
        ))}
      </div>
      <Card className="grid grid-cols-1 gap-2 p-3">
        <ul className="flex justify-end gap-4 px-1 text-[13px] text-ink-soft">
          {measure.series.map(({ key, name, color }) => (
            <li key={key} className="flex items-center gap-1.5">
              <span className="size-2.5 rounded-xs" style={{ background: color }} />
              {name}
            </li>
          ))}
        </ul>
        {filled.length === 0 ? (
          <p className="grid h-56 place-items-center text-sm text-ink-soft">{t("empty")}</p>
        ) : (
          <div role="img" aria-label={t("chart", { measure: measure.name })} className="h-56">
            <Chart bars={bars} measure={measure} />
          </div>
        )}
      </Card>
      <Footnotes unpricedCalls={total.unpricedCalls ?? 0} />
      {filled.length > 0 && (
        <details className="text-sm">
          <DisclosureHeading className="w-fit text-ink-soft [[open]>&]:mb-3">{t("showTable")}</DisclosureHeading>
          <Table
            label={t("table", { measure: measure.name })}
            head={[t("date"), ...measure.series.map(({ name }) => name)]}
            rows={filled.map(({ name, values }) => ({ key: name, cells: [name, ...values.map(measure.format)] }))}
          />
        </details>
      )}
    </div>
  );
}
