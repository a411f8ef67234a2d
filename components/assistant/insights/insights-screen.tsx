"use client";

import { useTranslations } from "next-intl";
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

const YEAR = 365;
const PERIODS = [7, 30, 90, YEAR];

export function InsightsScreen({ firstScope }: { firstScope: InsightScope }): ReactElement {
  const t = useTranslations("insights.screen");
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
    <SettingsPage title={t("title")} description={t("description")}>
      <div aria-busy={!data && !error} className="grid grid-cols-1 gap-3">
        <div className="flex flex-wrap gap-2">
          <ScopeSelects scope={scope} onChange={changeScope} />
          <Select
            aria-label={t("period")}
            className="flex-1 basis-36"
            value={days}
            onChange={({ target }) => setDays(Number(target.value))}
          >
            {PERIODS.map((length) => (
              <option key={length} value={length}>
                {length === YEAR ? t("lastYear") : t("lastDays", { days: length })}
              </option>
            ))}
          </Select>
        </div>
        <LoadError onRetry={reload}>{error?.message}</LoadError>
        {insights ? <Trend insights={insights} /> : !error && <Skeleton className="h-96 rounded-xl" />}
      </div>
      <Breakdown by="client" lines={insights?.workspaces ?? []} />
      <Breakdown by="assistant" lines={insights?.assistants ?? []} />
      <QuestionList scope={scope} />
    </SettingsPage>
  );
}
