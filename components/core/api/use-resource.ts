"use client";

import { useCallback, useEffect, useRef, useState } from "react";
import { type ApiError, callApi } from "./call-api";

export type Resource<Data> = { data: Data | undefined; error: ApiError | undefined; reload(): void };

/** Loads a route's answer, and keeps showing it during a reload. With no path, loads nothing. */
export function useResource<Data>(path: string | undefined): Resource<Data> {
  const [state, setState] = useState<{ path?: string; data?: Data; error?: ApiError }>({});
  const latest = useRef(0);
  const reload = useCallback(() => {
    latest.current += 1;
    const mine = latest.current;
    if (!path) return;
    callApi<Data>("GET", path).then(
      (data) => mine === latest.current && setState({ path, data }),
      (error: ApiError) => mine === latest.current && setState({ path, error }),
    );
  }, [path]);
  useEffect(reload, [reload]);
  return state.path === path
    ? { data: state.data, error: state.error, reload }
    : { data: undefined, error: undefined, reload };
}
