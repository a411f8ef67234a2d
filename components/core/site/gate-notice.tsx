import Link from "next/link";
import type { ReactElement } from "react";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";

/** Stands where a feature would be. Its text comes from `findGate`. */
export function GateNotice({ children, forAdmin = true }: { children: string; forAdmin?: boolean }): ReactElement {
  return (
    <Notice
      tone="accent"
      action={
        forAdmin && (
          <Link href="/settings/billing" className={buttonClass({ size: "small" })}>
            See plans
          </Link>
        )
      }
    >
      {children}
    </Notice>
  );
}
