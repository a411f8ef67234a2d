"use client";

import useSWR from "swr";
import { type ApiError, callApi } from "@/components/core/api/call-api";

export type Live<Data> = { data: Data | undefined; error: ApiError | undefined; reload(): Promise<unknown> };

/** A route's answer, asked for again after each pause while the page can be seen. A failure leaves the last one on show. */
export function useLive<Data>(path: string | undefined, pauseMs: number): Live<Data> {
  const { data, error, mutate } = useSWR<Data, ApiError>(path, (key: string) => callApi<Data>("GET", key), {
    refreshInterval: pauseMs,
    dedupingInterval: 0,
    focusThrottleInterval: 0,
    refreshWhenOffline: true,
    // The default waits longer after each failure, and a visitor may be waiting too.
    onErrorRetry({ status }, _key, _config, revalidate, options) {
      if (status !== 404) setTimeout(() => revalidate(options), pauseMs);
    },
  });
  return { data, error, reload: () => mutate() };
}
