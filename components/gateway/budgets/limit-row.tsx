import type { ReactElement, ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { Badge } from "@/components/ui/feedback";
import type { Progress, Unit } from "@/lib/gateway/budgets/schema";
import { formatAmount } from "./format-amount";

type RowProps = { name: string; kind: string; unit: Unit; progress: Progress; note?: ReactNode; children?: ReactNode };

const WARN_AT = 0.8;

export function LimitBar({ name, share, figures }: { name: string; share: number; figures?: string }): ReactElement {
  return (
    <div
      role="progressbar"
      aria-label={name}
      aria-valuenow={Math.floor(share * 100)}
      aria-valuetext={figures}
      className="h-2 overflow-hidden rounded-full bg-muted"
    >
      <div
        style={{ width: `${share * 100}%` }}
        className={cn(
          "h-full rounded-full",
          share > 0 && "min-w-1",
          share === 1 ? "bg-danger" : share >= WARN_AT ? "bg-warning" : "bg-accent-text",
        )}
      />
    </div>
  );
}

export function LimitRow({ name, kind, unit, progress, note, children }: RowProps): ReactElement {
  const { amount, spent, reserved } = progress;
  const share = spent >= amount ? 1 : spent / amount;
  const percent = Math.floor(share * 100);
  const figures = `${formatAmount(spent, unit)} of ${formatAmount(amount, unit)}${unit === "tokens" ? " tokens" : ""}`;
  return (
    <li className="grid grid-cols-1 gap-2 px-4 py-3.5">
      <div className="flex items-center gap-1">
        <p className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2 gap-y-1 text-sm font-medium wrap-anywhere">
          {name}
          <Badge>{kind}</Badge>
          {share === 1 && <Badge tone="danger">Spent</Badge>}
        </p>
        {children}
      </div>
      <LimitBar name={name} share={share} figures={figures} />
      <p className="flex justify-between gap-4 text-[13px] text-ink-soft tabular-nums">
        <span>
          {figures}
          {reserved > 0 && `, and ${formatAmount(reserved, unit)} set aside for replies in progress`}
        </span>
        <span>{percent}%</span>
      </p>
      {note && <p className="text-[13px] text-ink-soft">{note}</p>}
    </li>
  );
}
