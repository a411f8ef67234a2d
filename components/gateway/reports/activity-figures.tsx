import { useFormatter, useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Section } from "@/components/ui/section";
import type { Activity } from "@/lib/gateway/reports/schema";

const FIGURES = ["visitorChats", "leads", "handoffs", "memberChats", "ratedUp", "ratedDown"] as const;

/** What the month's charges bought. A statement names only what there was some of. */
export function ActivityFigures(activity: Activity): ReactNode {
  const t = useTranslations("usage.activity");
  const format = useFormatter();
  const shown = FIGURES.filter((key) => activity[key] > 0);
  if (shown.length === 0) return null;
  return (
    <Section title={t("title")}>
      <dl className="grid break-inside-avoid grid-cols-2 gap-3 sm:grid-cols-3">
        {shown.map((key) => (
          <div key={key} className="grid content-between gap-1 rounded-xl border bg-surface px-4 py-3">
            <dt className="text-sm text-ink-soft">{t(key)}</dt>
            <dd className="text-xl font-semibold tabular-nums">{format.number(activity[key])}</dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}
