import { markMoney } from "@/components/gateway/reports/figures";
import type { Figures } from "@/lib/assistant/insights/schema";
import { formatCount, formatUsd } from "@/lib/gateway/reports/schema";

/** One colour of a chart's stacked bars. */
export type Series = { key: keyof Figures; name: string; color: string };

export type Measure = {
  name: string;
  series: Series[];
  /** The one figure that stands for it in a tile or a table. */
  summarize(figures: Figures): string;
  format(value: number): string;
};

const ACCENT = "var(--accentText)";
const MUTED = "color-mix(in srgb, var(--inkSoft) 55%, var(--surface))";

const counted = (name: string, ...series: Series[]): Measure => ({
  name,
  series,
  summarize: (figures) => formatCount(series.reduce((sum, { key }) => sum + Number(figures[key]), 0)),
  format: formatCount,
});

export const CONVERSATIONS = counted(
  "Conversations",
  { key: "visitorChats", name: "Visitors", color: ACCENT },
  { key: "memberChats", name: "Members", color: MUTED },
);

const RATINGS: Measure = {
  name: "Rated good",
  series: [
    { key: "ratedUp", name: "Good", color: ACCENT },
    { key: "ratedDown", name: "Bad", color: MUTED },
  ],
  summarize: ({ ratedUp, ratedDown }) =>
    ratedUp + ratedDown > 0 ? `${formatCount(ratedUp)} of ${formatCount(ratedUp + ratedDown)}` : "–",
  format: formatCount,
};

export const COST: Measure = {
  name: "Cost",
  series: [{ key: "costUsd", name: "Provider cost", color: ACCENT }],
  summarize: ({ costUsd, unpricedCalls = 0 }) => markMoney({ unpricedCalls }, costUsd),
  format: formatUsd,
};

/** A manager's figures have no cost. */
export const listMeasures = ({ costUsd }: Figures): Measure[] => [
  CONVERSATIONS,
  counted("Leads", { key: "leads", name: "Leads", color: ACCENT }),
  counted("Hand-offs", { key: "handoffs", name: "Hand-offs", color: ACCENT }),
  RATINGS,
  ...(costUsd === undefined ? [] : [COST]),
];
