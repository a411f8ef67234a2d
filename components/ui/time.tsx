"use client";

import { type ReactElement, useSyncExternalStore } from "react";

const subscribe = (): (() => void) => () => {};

/** In the reader's own language and zone, which the server does not know. */
export function Time({ value, withTime }: { value: string; withTime?: boolean }): ReactElement {
  const text = useSyncExternalStore(
    subscribe,
    () => new Date(value).toLocaleString(undefined, { dateStyle: "medium", timeStyle: withTime ? "short" : undefined }),
    () => value.slice(0, 10),
  );
  return <time dateTime={value}>{text}</time>;
}
