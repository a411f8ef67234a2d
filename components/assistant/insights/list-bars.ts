import type { Insights } from "@/lib/assistant/insights/schema";
import type { Series } from "./use-measures";

/** `values` are in the order of the series. */
export type Bar = { name: string; values: number[] };

const MAX_DAILY_BARS = 92;

/** One for each day or, over a long period, for each month. */
export function listBars(days: Insights["days"], series: Series[], language: string): Bar[] {
  const style: Intl.DateTimeFormatOptions =
    days.length > MAX_DAILY_BARS ? { month: "short", year: "numeric" } : { month: "short", day: "numeric" };
  const naming = new Intl.DateTimeFormat(language, { ...style, timeZone: "UTC" });
  const bars = new Map<string, number[]>();
  for (const figures of days) {
    const name = naming.format(new Date(figures.day));
    bars.set(
      name,
      series.map(({ key }, index) => (bars.get(name)?.[index] ?? 0) + Number(figures[key])),
    );
  }
  return [...bars].map(([name, values]) => ({ name, values }));
}
