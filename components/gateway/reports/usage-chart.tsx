"use client";

import type { ReactElement } from "react";
import { Bar, BarChart, CartesianGrid, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import { formatCount, formatUsd } from "@/lib/gateway/reports/schema";
import { AXIS, TOOLTIP } from "./chart-styles";

type ChartProps = { bars: { name: string; value: number | null }[]; measure: "Tokens" | "Cost"; isByDay: boolean };

const shorten = (name: string): string => (name.length > 18 ? `${name.slice(0, 8)}…${name.slice(-9)}` : name);

export function UsageChart({ bars, measure, isByDay }: ChartProps): ReactElement {
  const isCost = measure === "Cost";
  const values = {
    type: "number",
    tickFormatter: (value: number) => (isCost ? formatUsd(value) : value.toLocaleString("en", { notation: "compact" })),
  } as const;
  const names = {
    type: "category",
    dataKey: "name",
    interval: "equidistantPreserveStart",
    tickFormatter: (name: string) => (isByDay ? String(Number(name.slice(8))) : shorten(name)),
  } as const;
  return (
    <ResponsiveContainer>
      <BarChart data={bars} layout={isByDay ? "horizontal" : "vertical"} accessibilityLayer={false}>
        <CartesianGrid stroke="var(--line)" vertical={!isByDay} horizontal={isByDay} />
        <XAxis {...AXIS} {...(isByDay ? names : values)} />
        <YAxis {...AXIS} {...(isByDay ? values : names)} width={isByDay ? 56 : 132} />
        <Tooltip {...TOOLTIP} formatter={(value) => (isCost ? formatUsd : formatCount)(Number(value))} />
        <Bar
          dataKey="value"
          name={measure}
          fill="var(--accentText)"
          radius={3}
          maxBarSize={28}
          isAnimationActive={false}
        />
      </BarChart>
    </ResponsiveContainer>
  );
}
