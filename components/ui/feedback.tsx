import { CircleAlertIcon, CircleCheckIcon, InfoIcon, type LucideIcon } from "lucide-react";
import type { ComponentProps, ReactElement, ReactNode } from "react";
import { cn } from "./cn";

const TONES = {
  neutral: "bg-muted text-ink-soft",
  accent: "bg-accent-soft text-accent-text",
  success: "bg-success/10 text-success",
  warning: "bg-warning/10 text-warning",
  danger: "bg-danger/10 text-danger",
};
export type Tone = keyof typeof TONES;

const PICTURES: Partial<Record<Tone, LucideIcon>> = {
  success: CircleCheckIcon,
  warning: CircleAlertIcon,
  danger: CircleAlertIcon,
};

export function Badge({
  tone = "neutral",
  className,
  ...props
}: ComponentProps<"span"> & { tone?: Tone }): ReactElement {
  return (
    <span
      className={cn(
        "inline-flex items-center gap-1 rounded-md px-1.5 py-0.5 text-xs font-medium whitespace-nowrap [&>svg]:size-3",
        TONES[tone],
        className,
      )}
      {...props}
    />
  );
}

/** Renders nothing without a message, so a form can always include it. */
export function Notice({
  tone = "danger",
  action,
  children,
}: {
  tone?: Tone;
  action?: ReactNode;
  children: ReactNode;
}): ReactNode {
  if (!children) return null;
  const Picture = PICTURES[tone] ?? InfoIcon;
  return (
    <div
      role={tone === "danger" ? "alert" : "status"}
      className={cn("flex flex-wrap items-center gap-x-3 gap-y-2 rounded-xl px-3.5 py-2.5 text-sm", TONES[tone])}
    >
      <div className="flex min-w-0 flex-1 basis-56 gap-2.5">
        <Picture className="mt-0.5 size-4 shrink-0" />
        <div className="min-w-0 wrap-anywhere">{children}</div>
      </div>
      {action && <div className="ms-auto flex flex-wrap gap-2 text-ink">{action}</div>}
    </div>
  );
}

export function EmptyState({
  icon: Picture,
  title,
  action,
  fills,
  heading: Heading = "h2",
  children,
}: {
  icon: LucideIcon;
  title: string;
  action?: ReactNode;
  /** It stands for a whole page, in the middle of it. */
  fills?: boolean;
  /** `h1` if the page has no other. */
  heading?: "h1" | "h2";
  children: ReactNode;
}): ReactElement {
  return (
    <div
      className={cn(
        "mx-auto grid max-w-sm justify-items-center gap-1.5 px-4 py-10 text-center",
        fills && "h-full content-center pb-24",
      )}
    >
      <span className="mb-2 grid size-11 place-items-center rounded-xl bg-accent-soft text-accent-text">
        <Picture className="size-5" />
      </span>
      <Heading className="font-semibold">{title}</Heading>
      <div className="text-sm leading-relaxed text-balance text-ink-soft">{children}</div>
      {action && <div className="mt-3">{action}</div>}
    </div>
  );
}

export function Skeleton({ className }: { className: string }): ReactElement {
  return <div className={cn("rounded-lg bg-muted motion-safe:animate-pulse", className)} />;
}
