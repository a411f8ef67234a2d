"use client";

import { LoaderCircleIcon } from "lucide-react";
import Link, { useLinkStatus } from "next/link";
import { usePathname } from "next/navigation";
import type { ComponentProps, ReactElement, ReactNode } from "react";
import { cn } from "./cn";

export const NAV_ROW =
  "flex h-9 w-full min-w-0 items-center gap-2.5 rounded-lg px-2.5 text-sm -outline-offset-2 hover:bg-muted [&>svg]:size-4 [&>svg]:shrink-0 [&>svg]:text-ink-soft";

/** The old page stays until the new one has come. This fades in late, so that only a slow one shows it. */
function Opening(): ReactNode {
  if (!useLinkStatus().pending) return null;
  return (
    <LoaderCircleIcon className="ms-auto transition-opacity delay-200 motion-safe:animate-spin starting:opacity-0" />
  );
}

/** Whether a page is the one that a link leads to, or lies under it. */
export const isAt = (pathname: string, href: string): boolean => `${pathname}/`.startsWith(`${href}/`);

export function NavLink({ href, className, children, ...props }: ComponentProps<"a"> & { href: string }): ReactElement {
  const isCurrent = isAt(usePathname(), href) && href !== "/";
  return (
    <Link
      href={href}
      prefetch={false}
      aria-current={isCurrent ? "page" : undefined}
      className={cn(NAV_ROW, isCurrent && "bg-muted font-medium", className)}
      {...props}
    >
      {children}
      <Opening />
    </Link>
  );
}

export function NavHeading({ children }: { children: ReactNode }): ReactElement {
  return <h2 className="px-2.5 pt-4 pb-1 text-xs font-medium text-ink-soft">{children}</h2>;
}
