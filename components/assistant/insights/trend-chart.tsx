"use client";

import { useLocale } from "next-intl";
import type { ReactElement } from "react";
import { Bar, BarChart, CartesianGrid, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";
import { AXIS, TOOLTIP } from "@/components/gateway/reports/chart-styles";
import { directionOf } from "@/lib/core/language/schema";
import type { Bar as Point } from "./list-bars";
import type { Measure } from "./use-measures";

/** Time runs the way that the page is read. The library places its labels for left to right, so the drawing stays that. */
export function TrendChart({ bars, measure }: { bars: Point[]; measure: Measure }): ReactElement {
  const direction = directionOf(useLocale());
  const isMirrored = direction === "rtl";
  return (
    <ResponsiveContainer>
      <BarChart data={bars} style={{ direction: "ltr" }} accessibilityLayer={false}>
        <CartesianGrid stroke="var(--line)" vertical={false} />
        <XAxis {...AXIS} dataKey="name" tick={{ ...AXIS.tick, direction }} reversed={isMirrored} minTickGap={24} />
        <YAxis
          {...AXIS}
          width="auto"
          orientation={isMirrored ? "right" : "left"}
          allowDecimals={measure.id === "cost"}
          tickFormatter={measure.format}
        />
        <Tooltip {...TOOLTIP} wrapperStyle={{ direction }} formatter={(value) => measure.format(Number(value))} />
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
