"use client";

import { useEffect } from "react";
import { mutate } from "swr";
import type { InboxPage } from "@/lib/assistant/inbox/schema";
import { useLive } from "./use-live";

const PATH = "/api/inbox?view=open&limit=1";
const PAUSE_MS = 15_000;

/** How many chats wait for a reply, in all the workspaces that the member looks after. */
export function useWaitingCount(): number {
  return useLive<InboxPage>(PATH, PAUSE_MS).data?.waiting ?? 0;
}

/** The inbox learns of a change sooner than the sidebar, and has it count again. */
export function useRecount(waiting: number | undefined): void {
  useEffect(() => {
    if (waiting !== undefined) void mutate(PATH);
  }, [waiting]);
}
