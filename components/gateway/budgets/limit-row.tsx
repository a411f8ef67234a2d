import type { ReactElement, ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { Badge } from "@/components/ui/feedback";
import type { Progress, Unit } from "@/lib/gateway/budgets/schema";
import { formatAmount, formatSpent } from "./format-amount";

type RowProps = { name: string; kind: string; unit: Unit; progress: Progress; note?: ReactNode; children?: ReactNode };

const WARN_AT = 80;

export function LimitBar({
  name,
  percent,
  figures,
}: {
  name: string;
  percent: number;
  figures?: string;
}): ReactElement {
  return (
    <div
      role="progressbar"
      aria-label={name}
      aria-valuenow={percent}
      aria-valuetext={figures}
      className="h-2 overflow-hidden rounded-full bg-muted"
    >
      <div
        style={{ width: `${percent}%` }}
        className={cn(
          "h-full rounded-full",
          percent > 0 && "min-w-1",
          percent === 100 ? "bg-danger" : percent >= WARN_AT ? "bg-warning" : "bg-accent-text",
        )}
      />
    </div>
  );
}

export function LimitRow({ name, kind, unit, progress, note, children }: RowProps): ReactElement {
  const { amount, spent, reserved } = progress;
  const percent = spent >= amount ? 100 : Math.floor((100 * spent) / amount);
  const figures = formatSpent(spent, amount, unit);
  return (
    <li className="grid grid-cols-1 gap-2 px-4 py-3.5">
      <div className="flex items-center gap-1">
        <p className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2 gap-y-1 text-sm font-medium wrap-anywhere">
          {name}
          <Badge>{kind}</Badge>
          {percent === 100 && <Badge tone="danger">Spent</Badge>}
        </p>
        {children}
      </div>
      <LimitBar name={name} percent={percent} figures={figures} />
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
