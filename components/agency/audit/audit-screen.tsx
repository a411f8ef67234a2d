"use client";

import { HistoryIcon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { DownloadButton } from "@/components/core/api/download-button";
import { LoadError } from "@/components/core/api/load-error";
import { useResource } from "@/components/core/api/use-resource";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { Button } from "@/components/ui/button";
import { Badge, EmptyState, Notice, Skeleton } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import { usePausedText } from "@/components/ui/use-paused-text";
import { type AuditPage, labelArea } from "@/lib/agency/audit/schema";
import { AuditFilters, NO_FILTERS, toAuditQuery } from "./audit-filters";

function Entries({ query }: { query: string }): ReactElement {
  const [trail, setTrail] = useState<number[]>([]);
  const before = trail.at(-1);
  const { data, error, reload } = useResource<AuditPage>(
    `/api/admin/audit?${query}${before ? `&before=${before}` : ""}`,
  );
  if (error?.details.some(({ field }) => field === "to")) return <Notice>The last day is before the first.</Notice>;
  if (error) return <LoadError onRetry={reload}>{error.message}</LoadError>;
  if (!data) return <Skeleton className="h-64 rounded-xl" />;
  const { events, nextBefore } = data;
  return (
    <>
      <Card>
        {events.length === 0 && (
          <EmptyState icon={HistoryIcon} title={query ? "No entry matches" : "Nothing has happened yet"}>
            {query ? "Try a wider range of dates, or fewer filters." : "Changes to this site will be listed here."}
          </EmptyState>
        )}
        <ol className="divide-y">
          {events.map(({ id, description, actor, area, createdAt }) => (
            <li key={id} className="flex items-start gap-3 px-4 py-3">
              <div className="min-w-0 flex-1 wrap-anywhere">
                <p className="text-sm">{description}</p>
                <p className="mt-0.5 text-[13px] text-ink-soft">
                  {actor} · <Time value={createdAt} withTime />
                </p>
              </div>
              <Badge>{labelArea(area)}</Badge>
            </li>
          ))}
        </ol>
      </Card>
      <div className="flex gap-2">
        {before && <Button onClick={() => setTrail(trail.slice(0, -1))}>Newer</Button>}
        {nextBefore && (
          <Button className="ml-auto" onClick={() => setTrail([...trail, nextBefore])}>
            Older
          </Button>
        )}
      </div>
    </>
  );
}

export function AuditScreen({ areas }: { areas: string[] }): ReactElement {
  const [filters, setFilters] = useState(NO_FILTERS);
  const query = toAuditQuery(filters);
  const settledQuery = usePausedText(query);
  return (
    <SettingsPage
      title="Audit log"
      description="Who changed what, and when. Entries cannot be edited or removed, and hold nothing of anyone's chats."
      action={
        <DownloadButton method="GET" path={`/api/admin/audit/export?${query}`}>
          Export CSV
        </DownloadButton>
      }
    >
      <div className="grid grid-cols-1 gap-4">
        <AuditFilters areas={areas} filters={filters} onChange={setFilters} />
        <Entries key={settledQuery} query={settledQuery} />
      </div>
    </SettingsPage>
  );
}
