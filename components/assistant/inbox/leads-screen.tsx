"use client";

import { ContactRoundIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { DownloadButton } from "@/components/core/api/download-button";
import { toQuery } from "@/components/core/api/to-query";
import { PagedList } from "@/components/core/paging/paged-list";
import { usePages } from "@/components/core/paging/use-pages";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { EmptyState } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import { useKeptFocus } from "@/components/ui/use-kept-focus";
import type { Lead } from "@/lib/assistant/inbox/schema";
import { ClientSelect } from "./client-select";
import { LeadRow } from "./lead-row";

export function LeadsScreen(): ReactElement {
  const t = useTranslations("inbox.leads");
  const [workspaceId, setWorkspaceId] = useState("");
  const pages = usePages<Lead>({ path: "/api/leads", filter: { workspaceId } });
  const exportPath = `/api/leads/export?${toQuery({ workspaceId, q: pages.search })}`;
  const tools = (
    <div className="flex gap-2">
      <ClientSelect className="h-9 w-44" value={workspaceId} onChange={setWorkspaceId} />
      <DownloadButton method="GET" path={exportPath} disabled={!pages.page?.items.length}>
        {t("export")}
      </DownloadButton>
    </div>
  );
  return (
    <SettingsPage title={t("title")} description={t("description")} action={tools}>
      <div {...useKeptFocus()}>
        {pages.isEmpty ? (
          <Card>
            <EmptyState icon={ContactRoundIcon} title={t("empty")}>
              {t("emptyHint")}
            </EmptyState>
          </Card>
        ) : (
          <PagedList pages={pages} noun={t("noun")}>
            {(lead) => <LeadRow key={lead.id} lead={lead} onDeleted={pages.reload} />}
          </PagedList>
        )}
      </div>
    </SettingsPage>
  );
}
