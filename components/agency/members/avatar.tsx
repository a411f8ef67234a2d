import type { ReactElement } from "react";
import { cn } from "@/components/ui/cn";
import { initialOf } from "@/lib/agency/brand/schema";

export function Avatar({ name, className }: { name: string; className?: string }): ReactElement {
  return (
    <span
      aria-hidden
      className={cn(
        "grid size-9 shrink-0 place-items-center rounded-full bg-accent-soft text-sm font-semibold text-accent-text",
        className,
      )}
    >
      {initialOf(name)}
    </span>
  );
}
