"use client";

import { useRef, useState } from "react";
import { toast } from "sonner";
import { type ApiError, callApi } from "@/components/core/api/call-api";
import { usePolling } from "@/components/core/api/use-polling";
import { useSite } from "@/components/core/site/site-context";
import type { Base } from "@/lib/assistant/knowledge/schema";
import { isAdmin } from "@/lib/core/auth/schema";
import { basePath } from "./describe";

const POLL_MS = 1500;

/** A base that is loaded again for as long as work on it goes on. */
export function useLiveBase(initial: Base): { base: Base; isGone: boolean; reload(): void } {
  const { member } = useSite();
  const [isGone, setGone] = useState(false);
  const [loaded, setLoaded] = useState<Base>();
  const path = basePath(initial.id);

  // An answer from before a change may come after the one that follows it, and would end the polling.
  const latest = useRef(0);
  async function load(): Promise<void> {
    const asked = ++latest.current;
    const answer = await callApi<Base>("GET", path).catch((error: ApiError) => {
      if (error.status === 404) setGone(true);
      throw error;
    });
    if (asked === latest.current) setLoaded(answer);
  }
  // `initial` may be old, since the browser's Back button brings back the page as it was first loaded.
  const isBehind = !loaded || loaded.pending > 0 || (isAdmin(member) && loaded.meaning.state === "indexing");
  usePolling(isBehind ? path : undefined, POLL_MS, load);
  return {
    base: loaded ?? initial,
    isGone,
    reload: () => void load().catch(({ message }: Error) => toast.error(message)),
  };
}
