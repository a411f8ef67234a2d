"use client";

import { useState } from "react";
import { toQuery } from "@/components/core/api/to-query";
import { usePausedText } from "@/components/ui/use-paused-text";
import type { InboxPage, InboxQuery } from "@/lib/assistant/inbox/schema";
import { type Live, useLive } from "./use-live";
import { useRecount } from "./use-waiting-count";

const PAUSE_MS = 3000;

type InboxFilter = { view: InboxQuery["view"]; workspaceId: string; text: string };

export type Inbox = Live<InboxPage> & {
  filter: InboxFilter;
  changeFilter(change: Partial<InboxFilter>): void;
  showNewer: (() => void) | undefined;
  showOlder: (() => void) | undefined;
};

/** One page at a time of the visitors' chats, kept up to date. */
export function useInbox(): Inbox {
  const [filter, setFilter] = useState<InboxFilter>({ view: "open", workspaceId: "", text: "" });
  const [cursors, setCursors] = useState<string[]>([]);
  const { view, workspaceId } = filter;
  const q = usePausedText(filter.text);
  const live = useLive<InboxPage>(`/api/inbox?${toQuery({ view, workspaceId, q, cursor: cursors.at(-1) })}`, PAUSE_MS);
  useRecount(live.data?.waiting);
  const next = live.data?.nextCursor;
  return {
    ...live,
    filter,
    changeFilter(change) {
      setFilter({ ...filter, ...change });
      setCursors([]);
    },
    showNewer: cursors.length > 0 ? () => setCursors(cursors.slice(0, -1)) : undefined,
    showOlder: next ? () => setCursors([...cursors, next]) : undefined,
  };
}
