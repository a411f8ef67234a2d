"use client";

import Link from "next/link";
import type { ReactElement } from "react";
import { cn } from "./cn";

export type Tab = { href: string; label: string; isCurrent: boolean };

export const TAB_ROW = "flex gap-x-4 border-b text-sm sm:gap-x-6";

export const tabClass = (isCurrent: boolean): string =>
  cn(
    "-mb-px border-b-2 pb-2.5 font-medium whitespace-nowrap",
    isCurrent ? "border-accent-text" : "border-transparent text-ink-soft hover:text-ink",
  );

/** Not `scrollIntoView`, after which the Tab key would begin here and not at the top of the page. */
function reveal(tab: HTMLElement | null): void {
  const row = tab?.closest("nav");
  if (tab && row) row.scrollLeft = tab.offsetLeft - (row.clientWidth - tab.offsetWidth) / 2;
}

/** Links to the views of one thing, of which one is on show. Where they do not fit, they scroll sideways. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactElement {
  return (
    <nav aria-label={label} className="relative -m-1 overflow-x-auto p-1 [scrollbar-width:none]">
      <div className={cn(TAB_ROW, "min-w-max")}>
        {tabs.map(({ href, label: name, isCurrent }) => (
          <Link
            key={href}
            ref={isCurrent ? reveal : undefined}
            href={href}
            prefetch={false}
            aria-current={isCurrent ? "page" : undefined}
            className={tabClass(isCurrent)}
          >
            {name}
          </Link>
        ))}
      </div>
    </nav>
  );
}
