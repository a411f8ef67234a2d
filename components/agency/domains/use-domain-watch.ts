"use client";

import { useEffect } from "react";
import { callApi } from "@/components/core/api/call-api";

const EVERY_MS = 10_000;

/** While `isWaiting`, has the domain checked now and then every few seconds, as long as the page can be seen. */
export function useDomainWatch(id: string, isWaiting: boolean, onChecked: () => void): void {
  useEffect(() => {
    if (!isWaiting) return;
    let isStopped = false;
    let timer: ReturnType<typeof setTimeout>;
    async function check(): Promise<void> {
      // Nobody asked for this check, so its failure is not shown: the next one may work.
      if (!document.hidden) await callApi("POST", `/api/admin/domains/${id}/check`).then(onChecked, () => {});
      if (!isStopped) timer = setTimeout(check, EVERY_MS);
    }
    void check();
    return () => {
      isStopped = true;
      clearTimeout(timer);
    };
  }, [id, isWaiting, onChecked]);
}
