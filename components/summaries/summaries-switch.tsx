"use client";

import type { ReactElement } from "react";
import { callApi } from "@/components/api/call-api";
import { GateNotice } from "@/components/plans/gate-notice";
import { SwitchRow } from "@/components/settings/switch-row";
import { useSite } from "@/components/shell/site-context";

export function SummariesSwitch({ gate }: { gate: string | null }): ReactElement {
  const { tenant } = useSite();
  return (
    <div className="grid grid-cols-1 gap-3">
      <SwitchRow
        title="Summaries and claims"
        description="Members summarise videos, recordings, texts and chats for their workspace, and break them into claims to check. Switching off hides all of it, and deletes nothing."
        checked={tenant.hasSummaries}
        save={(summaries) => callApi("PATCH", "/api/admin/features", { summaries })}
      />
      {gate && <GateNotice>{gate}</GateNotice>}
    </div>
  );
}
