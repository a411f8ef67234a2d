import { ChevronRightIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";
import { cn } from "./cn";

/** The heading of a `<details>`, with a chevron in place of the browser's triangle. */
export function DisclosureHeading({ className, children }: ComponentProps<"summary">): ReactElement {
  return (
    <summary
      className={cn(
        "flex list-none items-center gap-1.5 rounded font-medium [&::-webkit-details-marker]:hidden",
        className,
      )}
    >
      <ChevronRightIcon className="size-4 shrink-0 text-ink-soft transition rtl:-scale-x-100 [[open]>summary>&]:rotate-90 rtl:[[open]>summary>&]:-rotate-90" />
      {children}
    </summary>
  );
}
