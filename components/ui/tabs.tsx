import Link from "next/link";
import type { ReactElement } from "react";
import { cn } from "./cn";

export type Tab = { href: string; label: string; isCurrent: boolean };

export const TAB_ROW = "flex flex-wrap gap-x-4 gap-y-2.5 border-b text-sm sm:gap-x-6";

export const tabClass = (isCurrent: boolean): string =>
  cn(
    "-mb-px border-b-2 pb-2.5 font-medium whitespace-nowrap",
    isCurrent ? "border-accent-text" : "border-transparent text-ink-soft hover:text-ink",
  );

/** Links to the views of one thing, of which one is on show. Those that do not fit go on a second line. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactElement {
  return (
    <nav aria-label={label} className={TAB_ROW}>
      {tabs.map(({ href, label: name, isCurrent }) => (
        <Link
          key={href}
          href={href}
          prefetch={false}
          aria-current={isCurrent ? "page" : undefined}
          className={tabClass(isCurrent)}
        >
          {name}
        </Link>
      ))}
    </nav>
  );
}
