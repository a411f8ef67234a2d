"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";

type FootnotesProps = { unpricedCalls: number; estimatedCalls?: number };

/** Explains the marks of `markTokens` and `markMoney`. */
export function Footnotes({ unpricedCalls, estimatedCalls = 0 }: FootnotesProps): ReactNode {
  const t = useTranslations("usage.footnotes");
  if (!unpricedCalls && !estimatedCalls) return null;
  return (
    <div className="grid gap-1 text-[13px] text-ink-soft">
      {unpricedCalls > 0 && <p>{t("unpriced", { calls: unpricedCalls })}</p>}
      {estimatedCalls > 0 && <p>{t("estimated", { calls: estimatedCalls })}</p>}
    </div>
  );
}
