"use client";

import useSWR from "swr";

/**
 * While there is a path, calls `poll` with it now and then again after each pause, as long as the page can be seen.
 * Nobody asked for a poll, so its failure is not shown: the next one may work.
 */
export function usePolling(path: string | undefined, pauseMs: number, poll: (path: string) => Promise<void>): void {
  // A browser that calls itself offline can still reach a server on its own machine.
  const options = { refreshInterval: pauseMs, dedupingInterval: 0, refreshWhenOffline: true };
  useSWR(path, (key: string) => poll(key).catch(() => {}), options);
}
