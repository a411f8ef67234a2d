import { useLocale, useTranslations } from "next-intl";
import { markMoney } from "@/components/gateway/reports/figures";
import type { Figures } from "@/lib/assistant/insights/schema";
import { formatMoney } from "@/lib/gateway/reports/schema";

/** One colour of a chart's stacked bars. */
export type Series = { key: keyof Figures; name: string; color: string };

export type Measure = {
  id: "conversations" | "leads" | "handoffs" | "ratedGood" | "cost";
  name: string;
  series: Series[];
  /** The one figure that stands for it in a tile or a table. */
  summarize(figures: Figures): string;
  format(value: number): string;
};

const ACCENT = "var(--accentText)";
const MUTED = "color-mix(in srgb, var(--inkSoft) 55%, var(--surface))";

/** What figures like these measure. A manager's have no cost. */
export function useMeasures(sample: Figures | undefined): [Measure, ...Measure[]] {
  const t = useTranslations("insights.measures");
  const language = useLocale();
  const format = (value: number): string => value.toLocaleString(language);
  const counted = (id: Measure["id"], ...series: Series[]): Measure => ({
    id,
    name: t(id),
    series,
    summarize: (figures) => format(series.reduce((sum, { key }) => sum + Number(figures[key]), 0)),
    format,
  });
  const ratings: Measure = {
    ...counted(
      "ratedGood",
      { key: "ratedUp", name: t("good"), color: ACCENT },
      { key: "ratedDown", name: t("bad"), color: MUTED },
    ),
    summarize: ({ ratedUp, ratedDown }) =>
      ratedUp + ratedDown > 0 ? t("share", { good: ratedUp, all: ratedUp + ratedDown }) : "–",
  };
  const cost: Measure = {
    id: "cost",
    name: t("cost"),
    series: [{ key: "costUsd", name: t("providerCost"), color: ACCENT }],
    summarize: ({ costUsd, unpricedCalls = 0 }) =>
      costUsd === null ? t("unknownCost") : markMoney({ unpricedCalls }, costUsd, "USD", language),
    format: (value) => formatMoney(value, "USD", language),
  };
  return [
    counted(
      "conversations",
      { key: "visitorChats", name: t("visitors"), color: ACCENT },
      { key: "memberChats", name: t("members"), color: MUTED },
    ),
    counted("leads", { key: "leads", name: t("leads"), color: ACCENT }),
    counted("handoffs", { key: "handoffs", name: t("handoffs"), color: ACCENT }),
    ratings,
    ...(sample?.costUsd === undefined ? [] : [cost]),
  ];
}
