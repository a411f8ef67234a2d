import { ChevronLeftIcon, ChevronRightIcon } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { buttonClass } from "@/components/ui/button";
import { currentMonth, formatMonth, shiftMonth } from "@/lib/gateway/reports/schema";

export function MonthPicker({ month, view }: { month: string; view?: string }): ReactElement {
  const to = (by: number): string => `?month=${shiftMonth(month, by)}${view ? `&view=${view}` : ""}`;
  const look = buttonClass({ variant: "ghost", size: "icon" });
  return (
    <nav aria-label="Month" className="flex h-9 items-center rounded-lg border bg-surface px-0.5 text-sm font-medium">
      <Link href={to(-1)} aria-label="Previous month" className={look}>
        <ChevronLeftIcon />
      </Link>
      <span className="min-w-32 text-center">{formatMonth(month)}</span>
      {month < currentMonth() ? (
        <Link href={to(1)} aria-label="Next month" className={look}>
          <ChevronRightIcon />
        </Link>
      ) : (
        <ChevronRightIcon className="m-2 size-4 text-ink-soft/40" />
      )}
    </nav>
  );
}
