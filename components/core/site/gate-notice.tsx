import Link from "next/link";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { buttonClass } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";

/** Stands where a feature would be. Its text comes from `findGate`. */
export function GateNotice({ children, forAdmin = true }: { children: string; forAdmin?: boolean }): ReactElement {
  const t = useTranslations("common");
  return (
    <Notice
      tone="accent"
      action={
        forAdmin && (
          <Link href="/settings/billing" className={buttonClass({ size: "small" })}>
            {t("seePlans")}
          </Link>
        )
      }
    >
      {children}
    </Notice>
  );
}
