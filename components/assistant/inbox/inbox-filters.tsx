"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { cn } from "@/components/ui/cn";
import { Badge } from "@/components/ui/feedback";
import { Input } from "@/components/ui/field";
import { TAB_ROW, tabClass } from "@/components/ui/tabs";
import { MAX_SEARCH_LENGTH } from "@/lib/core/paging/schema";
import { ClientSelect } from "./client-select";
import type { Inbox } from "./use-inbox";

const VIEWS = ["open", "handed-off", "all"] as const;

export function InboxFilters({ inbox: { data, filter, changeFilter } }: { inbox: Inbox }): ReactElement {
  const t = useTranslations("inbox.screen");
  const common = useTranslations("common");
  return (
    <div className="grid grid-cols-1 gap-3 px-4 pt-1 md:pt-5">
      <div className="flex items-center gap-2.5">
        <h1 className="text-xl font-semibold tracking-tight">{t("title")}</h1>
        <span role="status">
          {data && data.waiting > 0 && <Badge tone="accent">{t("waiting", { count: data.waiting })}</Badge>}
        </span>
      </div>
      <div className="flex gap-2">
        <Input
          type="search"
          aria-label={t("searchLabel")}
          placeholder={common("search")}
          className="h-9 flex-1"
          maxLength={MAX_SEARCH_LENGTH}
          value={filter.text}
          onChange={({ target }) => changeFilter({ text: target.value })}
        />
        <ClientSelect
          className="h-9 w-36"
          value={filter.workspaceId}
          onChange={(workspaceId) => changeFilter({ workspaceId })}
        />
      </div>
      <div className={cn(TAB_ROW, "-mx-4 px-4 pt-1")}>
        {VIEWS.map((view) => (
          <button
            key={view}
            type="button"
            aria-pressed={view === filter.view}
            className={tabClass(view === filter.view)}
            onClick={() => changeFilter({ view })}
          >
            {t(`views.${view}`)}
          </button>
        ))}
      </div>
    </div>
  );
}
