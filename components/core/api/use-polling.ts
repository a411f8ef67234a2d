"use client";

import { useState } from "react";
import useSWR from "swr";
import type { ApiError } from "./call-api";

/**
 * While there is a path, calls `poll` with it now and then again after each pause, as long as the page can be seen.
 * Nobody asked for a poll, so its failure is not shown: the next one may work. It ends once the thing is gone.
 */
export function usePolling(path: string | undefined, pauseMs: number, poll: (path: string) => Promise<void>): void {
  const [gonePath, setGonePath] = useState<string>();
  const ask = (key: string): Promise<void> =>
    poll(key).catch(({ status }: ApiError) => {
      if (status === 404) setGonePath(key);
    });
  // A browser that calls itself offline can still reach a server on its own machine.
  const options = { refreshInterval: pauseMs, dedupingInterval: 0, refreshWhenOffline: true };
  useSWR(path === gonePath ? undefined : path, ask, options);
}
