"use client";

import type { ReactElement } from "react";
import { Bar, BarChart, CartesianGrid, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import { AXIS, TOOLTIP } from "@/components/gateway/reports/chart-styles";
import type { Bar as Point } from "./list-bars";
import { COST, type Measure } from "./measures";

export function TrendChart({ bars, measure }: { bars: Point[]; measure: Measure }): ReactElement {
  const isCost = measure === COST;
  return (
    <ResponsiveContainer>
      <BarChart data={bars} accessibilityLayer={false}>
        <CartesianGrid stroke="var(--line)" vertical={false} />
        <XAxis {...AXIS} dataKey="name" minTickGap={24} />
        <YAxis {...AXIS} width="auto" allowDecimals={isCost} tickFormatter={measure.format} />
        <Tooltip {...TOOLTIP} formatter={(value) => measure.format(Number(value))} />
        {measure.series.map(({ key, name, color }, index) => (
          <Bar
            key={key}
            stackId="all"
            dataKey={({ values }: Point) => values[index]}
            name={name}
            fill={color}
            radius={2}
            maxBarSize={28}
            isAnimationActive={false}
          />
        ))}
      </BarChart>
    </ResponsiveContainer>
  );
}
