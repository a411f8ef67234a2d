"use client";

import { useEffect, useId } from "react";
import useSWR, { mutate } from "swr";
import { type ApiError, callApi } from "./call-api";

export type Resource<Data> = { data: Data | undefined; error: ApiError | undefined; reload(): void };

/** An answer changes only when its screen asks again, so nothing moves under a person who is typing. */
const ON_REQUEST = { revalidateOnFocus: false, revalidateOnReconnect: false };

/** Loads a route's answer, and keeps showing it during a reload. With no path, loads nothing. */
export function useResource<Data>(path: string | undefined): Resource<Data> {
  // An answer belongs to one component and is forgotten when that moves on. A cache that outlived it would show a chat
  // without its newest messages, or a list as it was before another screen saved.
  const key = `${useId()} ${path}`;
  useEffect(() => () => void mutate(key, undefined), [key]);
  const swr = useSWR<Partial<Resource<Data>>>(
    path && key,
    // A failure takes the answer's place, so that a reload that fails leaves nothing outdated on show.
    () =>
      callApi<Data>("GET", path as string).then(
        (data) => ({ data }),
        (error: ApiError) => ({ error }),
      ),
    ON_REQUEST,
  );
  return { data: swr.data?.data, error: swr.data?.error, reload: () => void swr.mutate() };
}
