"use client";

import { useLocale } from "next-intl";
import { type ReactElement, useSyncExternalStore } from "react";

const subscribe = (): (() => void) => () => {};

/** The page's language, as the browser's region writes it if the browser has that language: "en-GB" or "de-CH". */
export const findRegionalLocale = (language: string): string =>
  navigator.languages.find((tag) => tag.split("-")[0] === language) ?? language;

/** In the reader's own region and zone, which the server does not know. */
export function Time({ value, withTime }: { value: string; withTime?: boolean }): ReactElement {
  const language = useLocale();
  const style = { dateStyle: "medium", timeStyle: withTime ? "short" : undefined } as const;
  const text = useSyncExternalStore(
    subscribe,
    () => new Date(value).toLocaleString(findRegionalLocale(language), style),
    () => value.slice(0, 10),
  );
  return <time dateTime={value}>{text}</time>;
}
