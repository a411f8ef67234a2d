"use client";

import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { SwitchRow } from "@/components/core/settings/switch-row";
import { GateNotice } from "@/components/core/site/gate-notice";
import { useSite } from "@/components/core/site/site-context";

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
