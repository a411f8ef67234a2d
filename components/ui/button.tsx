import { LoaderCircleIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";
import { cn } from "./cn";

const VARIANTS = {
  primary: "bg-accent text-on-accent shadow-xs inset-ring inset-ring-black/10 hover:brightness-95",
  secondary: "border bg-surface shadow-xs hover:bg-muted",
  ghost: "text-ink-soft hover:bg-muted hover:text-ink",
  danger: "bg-[#c4281c] text-white shadow-xs hover:brightness-95",
};
const SIZES = { normal: "h-9 px-3.5", small: "h-8 px-2.5 text-[13px]", large: "h-10 px-4", icon: "size-8" };

type Look = { variant?: keyof typeof VARIANTS; size?: keyof typeof SIZES; className?: string };

/** For a link that should look like a button. */
export function buttonClass({ variant = "secondary", size = "normal", className }: Look = {}): string {
  const base =
    "inline-flex shrink-0 items-center justify-center gap-1.5 rounded-lg text-sm font-medium whitespace-nowrap transition disabled:opacity-50 [&>svg]:size-4 [&>svg]:shrink-0";
  return cn(base, VARIANTS[variant], SIZES[size], className);
}

export function Button({
  variant,
  size,
  className,
  pending,
  disabled,
  children,
  ...props
}: ComponentProps<"button"> & Look & { pending?: boolean }): ReactElement {
  return (
    <button
      type="button"
      className={buttonClass({ variant, size, className })}
      disabled={disabled || pending}
      {...props}
    >
      {pending && <LoaderCircleIcon className="animate-spin" />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...props }: ComponentProps<typeof Button> & { label: string }): ReactElement {
  return <Button variant="ghost" size="icon" aria-label={label} title={label} {...props} />;
}
