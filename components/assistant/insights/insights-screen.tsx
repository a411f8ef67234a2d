"use client";

import { type ReactElement, useState } from "react";
import { LoadError } from "@/components/core/api/load-error";
import { toQuery } from "@/components/core/api/to-query";
import { useResource } from "@/components/core/api/use-resource";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { Skeleton } from "@/components/ui/feedback";
import { Select } from "@/components/ui/field";
import { daysBefore, type InsightScope, type Insights, today } from "@/lib/assistant/insights/schema";
import { Breakdown } from "./breakdown";
import { QuestionList } from "./question-list";
import { ScopeSelects } from "./scope-selects";
import { Trend } from "./trend";

const PERIODS = { 7: "Last 7 days", 30: "Last 30 days", 90: "Last 90 days", 365: "Last year" };

export function InsightsScreen({ firstScope }: { firstScope: InsightScope }): ReactElement {
  const [scope, setScope] = useState(firstScope);
  const [days, setDays] = useState(30);
  const query = toQuery({ ...scope, from: daysBefore(today(), days - 1), to: today() });
  const { data, error, reload } = useResource<Insights>(`/api/admin/insights?${query}`);
  // The last figures stay while the next load, so that the page does not jump and the chart keeps its measure.
  const [shown, setShown] = useState(data);
  if (data && data !== shown) setShown(data);
  const insights = error ? undefined : shown;

  function changeScope(next: InsightScope): void {
    setScope(next);
    history.replaceState(null, "", `?${toQuery(next)}`);
  }

  return (
    <SettingsPage
      title="Insights"
      description="How much the assistants are used, and what they could not answer. Days are in UTC."
    >
      <div aria-busy={!data && !error} className="grid grid-cols-1 gap-3">
        <div className="flex flex-wrap gap-2">
          <ScopeSelects scope={scope} onChange={changeScope} />
          <Select
            aria-label="Period"
            className="flex-1 basis-36"
            value={days}
            onChange={({ target }) => setDays(Number(target.value))}
          >
            {Object.entries(PERIODS).map(([length, name]) => (
              <option key={length} value={length}>
                {name}
              </option>
            ))}
          </Select>
        </div>
        <LoadError onRetry={reload}>{error?.message}</LoadError>
        {insights ? <Trend insights={insights} /> : !error && <Skeleton className="h-96 rounded-xl" />}
      </div>
      <Breakdown by="Client" lines={insights?.workspaces ?? []} />
      <Breakdown by="Assistant" lines={insights?.assistants ?? []} />
      <QuestionList scope={scope} />
    </SettingsPage>
  );
}
