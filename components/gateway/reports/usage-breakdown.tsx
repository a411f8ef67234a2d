"use client";

import dynamic from "next/dynamic";
import { type ReactElement, useState } from "react";
import { DownloadButton } from "@/components/core/api/download-button";
import { Skeleton } from "@/components/ui/feedback";
import { Select } from "@/components/ui/field";
import { Card } from "@/components/ui/section";
import { Table } from "@/components/ui/table";
import { BREAKDOWNS, type Breakdown, formatCount, type UsageReport, type UsageRow } from "@/lib/gateway/reports/schema";
import { markMoney, markTokens } from "./figures";
import { Footnotes } from "./footnotes";

const Chart = dynamic(async () => (await import("./usage-chart")).UsageChart, {
  ssr: false,
  loading: () => <Skeleton className="h-full" />,
});

const LABELS = { day: "Day", model: "Model", workspace: "Workspace", member: "Member", key: "Key", purpose: "Purpose" };
const MAX_BARS = 8;

function listDays(month: string): string[] {
  const days = Array.from({ length: 31 }, (_, index) =>
    new Date(Date.parse(`${month}-01`) + index * 86_400_000).toISOString().slice(0, 10),
  );
  return days.filter((day) => day.startsWith(month));
}

const toCells = (row: UsageRow): string[] => [
  row.name,
  formatCount(row.calls),
  markTokens(row),
  markMoney(row, row.costUsd),
];

export function UsageBreakdown({ report, total }: { report: UsageReport; total: UsageRow }): ReactElement {
  const [by, setBy] = useState<Breakdown>("day");
  const [measure, setMeasure] = useState<"Tokens" | "Cost">("Tokens");
  const rows = report[by];
  const measured = rows.map(({ name, tokens, costUsd }) => ({
    name,
    value: measure === "Tokens" ? tokens : costUsd === null ? null : Number(costUsd),
  }));
  const bars =
    by === "day"
      ? listDays(report.month).map((name) => measured.find((bar) => bar.name === name) ?? { name, value: 0 })
      : measured
          .filter(({ value }) => value !== null)
          .sort((a, b) => Number(b.value) - Number(a.value))
          .slice(0, MAX_BARS);
  const path = `/api/admin/reports/export?month=${report.month}&by=`;
  return (
    <div className="grid grid-cols-1 gap-3">
      <div className="flex flex-wrap gap-2">
        <Select
          aria-label="Break down"
          className="w-40"
          value={by}
          onChange={(event) => setBy(event.target.value as Breakdown)}
        >
          {BREAKDOWNS.map((name) => (
            <option key={name} value={name}>
              By {name}
            </option>
          ))}
        </Select>
        <Select
          aria-label="Chart"
          className="w-32"
          value={measure}
          onChange={(event) => setMeasure(event.target.value as typeof measure)}
        >
          <option>Tokens</option>
          <option>Cost</option>
        </Select>
      </div>
      <Card role="img" aria-label={`${measure} by ${by}. The table below has the figures.`} className="h-64 p-3">
        <Chart bars={bars} measure={measure} isByDay={by === "day"} />
      </Card>
      <Table
        label={`Usage by ${by}`}
        head={[LABELS[by], "Calls", "Tokens", "Cost"]}
        rows={rows.map((row) => ({ key: row.id, cells: toCells(row) }))}
        total={toCells({ ...total, name: "Total" })}
      />
      <Footnotes {...total} />
      <div className="flex flex-wrap gap-2">
        <DownloadButton method="GET" path={path + by}>
          This table as CSV
        </DownloadButton>
        <DownloadButton method="GET" path={`${path}call`}>
          Every call as CSV
        </DownloadButton>
      </div>
    </div>
  );
}
