import { ArrowLeftIcon } from "lucide-react";
import Link from "next/link";
import type { ReactElement } from "react";
import { buttonClass } from "./button";

/** Stands above a page's heading. */
export function BackLink({ href, children }: { href: string; children: string }): ReactElement {
  return (
    <Link
      href={href}
      prefetch={false}
      className={buttonClass({ variant: "ghost", size: "small", className: "mb-2 -ms-2.5" })}
    >
      <ArrowLeftIcon className="rtl:-scale-x-100" />
      {children}
    </Link>
  );
}
