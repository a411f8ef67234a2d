"use client";

import type { ReactElement, ReactNode } from "react";
import { useResource } from "@/components/core/api/use-resource";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { useSite } from "@/components/core/site/site-context";
import { LimitBar } from "@/components/gateway/budgets/limit-row";
import type { Quota } from "@/lib/assistant/knowledge/schema";
import { isAdmin } from "@/lib/core/auth/schema";
import { BaseList, NewBaseButton } from "./base-list";
import { describeSize } from "./describe";

function QuotaBar({ used, limit }: Quota): ReactNode {
  if (limit === null) return null;
  const figures = `${describeSize(used)} of ${describeSize(limit)}`;
  const percent = used >= limit ? 100 : Math.floor((100 * used) / limit);
  return (
    <div className="grid grid-cols-1 gap-2">
      <p className="flex justify-between gap-4 text-[13px] text-ink-soft tabular-nums">
        <span>{percent === 100 ? "Your plan has no room left" : "Room on your plan"}</span>
        <span>{figures} used</span>
      </p>
      <LimitBar name="Room on your plan" percent={percent} figures={figures} />
    </div>
  );
}

/** A manager sees their own client's bases, and nothing of the agency. */
export function KnowledgeScreen(): ReactElement {
  const seesAll = isAdmin(useSite().member);
  const quota = useResource<Quota>(seesAll ? "/api/admin/knowledge/quota" : undefined);
  return (
    <SettingsPage
      title="Knowledge"
      description={
        seesAll
          ? "What assistants answer from. A client's knowledge is never used for another client."
          : "The files, pages and answers that your assistants draw on."
      }
      action={<NewBaseButton />}
    >
      <BaseList showsOwners={seesAll} onDeleted={quota.reload} />
      {quota.data && <QuotaBar {...quota.data} />}
    </SettingsPage>
  );
}
