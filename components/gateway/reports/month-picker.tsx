"use client";

import { ChevronLeftIcon, ChevronRightIcon } from "lucide-react";
import Link from "next/link";
import { useLocale, useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { buttonClass } from "@/components/ui/button";
import { currentMonth, formatMonth, shiftMonth } from "@/lib/gateway/reports/schema";

export function MonthPicker({ month, view }: { month: string; view?: string }): ReactElement {
  const t = useTranslations("usage.monthPicker");
  const locale = useLocale();
  const to = (by: number): string => `?month=${shiftMonth(month, by)}${view ? `&view=${view}` : ""}`;
  const look = buttonClass({ variant: "ghost", size: "icon" });
  return (
    <nav
      aria-label={t("label")}
      className="flex h-9 items-center rounded-lg border bg-surface px-0.5 text-sm font-medium"
    >
      <Link href={to(-1)} aria-label={t("previous")} className={look}>
        <ChevronLeftIcon className="rtl:-scale-x-100" />
      </Link>
      <span className="min-w-32 text-center">{formatMonth(month, locale)}</span>
      {month < currentMonth() ? (
        <Link href={to(1)} aria-label={t("next")} className={look}>
          <ChevronRightIcon className="rtl:-scale-x-100" />
        </Link>
      ) : (
        <ChevronRightIcon className="m-2 size-4 text-ink-soft/40 rtl:-scale-x-100" />
      )}
    </nav>
  );
}
