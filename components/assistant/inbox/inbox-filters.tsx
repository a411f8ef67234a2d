"use client";

import type { ReactElement } from "react";
import { cn } from "@/components/ui/cn";
import { Badge } from "@/components/ui/feedback";
import { Input } from "@/components/ui/field";
import { TAB_ROW, tabClass } from "@/components/ui/tabs";
import { MAX_SEARCH_LENGTH } from "@/lib/core/paging/schema";
import { ClientSelect } from "./client-select";
import type { Inbox } from "./use-inbox";

const VIEWS = [
  { view: "open", label: "Open" },
  { view: "handed-off", label: "Handed off" },
  { view: "all", label: "All chats" },
] as const;

export function InboxFilters({ inbox: { data, filter, changeFilter } }: { inbox: Inbox }): ReactElement {
  return (
    <div className="grid grid-cols-1 gap-3 px-4 pt-1 md:pt-5">
      <div className="flex items-center gap-2.5">
        <h1 className="text-xl font-semibold tracking-tight">Inbox</h1>
        <span role="status">{data && data.waiting > 0 && <Badge tone="accent">{data.waiting} waiting</Badge>}</span>
      </div>
      <div className="flex gap-2">
        <Input
          type="search"
          aria-label="Search chats"
          placeholder="Search"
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
        {VIEWS.map(({ view, label }) => (
          <button
            key={view}
            type="button"
            aria-pressed={view === filter.view}
            className={tabClass(view === filter.view)}
            onClick={() => changeFilter({ view })}
          >
            {label}
          </button>
        ))}
      </div>
    </div>
  );
}
