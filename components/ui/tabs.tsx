import Link from "next/link";
import type { ReactElement } from "react";
import { cn } from "./cn";

export type Tab = { href: string; label: string; isCurrent: boolean };

/** Links to the views of one thing, of which one is on show. */
export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactElement {
  return (
    <nav aria-label={label} className="flex flex-wrap gap-x-4 gap-y-2 border-b text-sm sm:gap-x-6">
      {tabs.map(({ href, label: name, isCurrent }) => (
        <Link
          key={href}
          href={href}
          prefetch={false}
          aria-current={isCurrent ? "page" : undefined}
          className={cn(
            "-mb-px border-b-2 pb-2.5 font-medium whitespace-nowrap",
            isCurrent ? "border-accent-text" : "border-transparent text-ink-soft hover:text-ink",
          )}
        >
          {name}
        </Link>
      ))}
    </nav>
  );
}
