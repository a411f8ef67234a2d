import type { ReactNode } from "react";
import { Section } from "@/components/ui/section";
import { type Activity, formatCount } from "@/lib/gateway/reports/schema";

const NAMES: [keyof Activity, string][] = [
  ["visitorChats", "Website conversations"],
  ["leads", "Leads"],
  ["handoffs", "Handed to a person"],
  ["memberChats", "Team conversations"],
  ["ratedUp", "Replies rated good"],
  ["ratedDown", "Replies rated bad"],
];

/** What the month's charges bought. A statement names only what there was some of. */
export function ActivityFigures(activity: Activity): ReactNode {
  const shown = NAMES.filter(([key]) => activity[key] > 0);
  if (shown.length === 0) return null;
  return (
    <Section title="The month in figures">
      <dl className="grid break-inside-avoid grid-cols-2 gap-3 sm:grid-cols-3">
        {shown.map(([key, name]) => (
          <div key={key} className="grid content-between gap-1 rounded-xl border bg-surface px-4 py-3">
            <dt className="text-sm text-ink-soft">{name}</dt>
            <dd className="text-xl font-semibold tabular-nums">{formatCount(activity[key])}</dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}
