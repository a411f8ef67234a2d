"use client";

import { useLocale } from "next-intl";
import type { ReactElement } from "react";
import { findRegionalLocale } from "@/components/ui/time";

function chooseStyle(date: Date): Intl.DateTimeFormatOptions {
  const now = new Date();
  if (date.toDateString() === now.toDateString()) return { timeStyle: "short" };
  return { day: "numeric", month: "short", year: date.getFullYear() === now.getFullYear() ? undefined : "numeric" };
}

/** The time for something that happened today, and otherwise the day. Only the browser can render it. */
export function Moment({ value }: { value: string }): ReactElement {
  const locale = findRegionalLocale(useLocale());
  const date = new Date(value);
  return (
    <time dateTime={value} title={date.toLocaleString(locale)} className="shrink-0 text-xs">
      {date.toLocaleString(locale, chooseStyle(date))}
    </time>
  );
}
