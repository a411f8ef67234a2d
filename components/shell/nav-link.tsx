"use client";

import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ComponentProps, ReactElement, ReactNode } from "react";
import { cn } from "@/components/ui/cn";

export const NAV_ROW =
  "flex h-9 w-full min-w-0 items-center gap-2.5 rounded-lg px-2.5 text-sm -outline-offset-2 hover:bg-muted [&>svg]:size-4 [&>svg]:shrink-0 [&>svg]:text-ink-soft";

export function NavLink({ href, className, ...props }: ComponentProps<"a"> & { href: string }): ReactElement {
  const isCurrent = usePathname() === href && href !== "/";
  return (
    <Link
      href={href}
      prefetch={false}
      aria-current={isCurrent ? "page" : undefined}
      className={cn(NAV_ROW, isCurrent && "bg-muted font-medium", className)}
      {...props}
    />
  );
}

export function NavHeading({ children }: { children: ReactNode }): ReactElement {
  return <h2 className="px-2.5 pt-4 pb-1 text-xs font-medium text-ink-soft">{children}</h2>;
}
