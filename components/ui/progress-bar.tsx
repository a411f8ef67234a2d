import type { ReactElement } from "react";
import { cn } from "./cn";

type ProgressProps = { label: string; percent: number; className?: string };

/** How far some work has got. It always shows a sliver, so that it is seen to have begun. */
export function ProgressBar({ label, percent, className }: ProgressProps): ReactElement {
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={Math.round(percent)}
      className={cn("h-1.5 overflow-hidden rounded-full bg-muted", className)}
    >
      <div
        style={{ width: `${percent}%` }}
        className="h-full min-w-1.5 rounded-full bg-accent-text transition-[width]"
      />
    </div>
  );
}
