"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Notice } from "@/components/ui/feedback";
import { type Claim, STRATEGIES } from "@/lib/summaries/claims/schema";

/** Offers to replace the claims of earlier extractions, and says what would go with them. */
export function ReplaceChoice({ claims }: { claims: Claim[] }): ReactNode {
  const t = useTranslations("claims.extract");
  const [isChosen, setChosen] = useState(false);
  const earlier = claims.filter(({ extractionStrategy }) => STRATEGIES.some((ours) => ours === extractionStrategy));
  const edited = earlier.filter(({ createdAt, updatedAt }) => updatedAt !== createdAt).length;
  if (earlier.length === 0) return null;
  return (
    <div className="grid gap-2">
      <Checkbox name="replaceEarlier" checked={isChosen} onChange={({ target }) => setChosen(target.checked)}>
        {t("replace", { count: earlier.length })}
        {!isChosen && <span className="block text-[13px] text-ink-soft">{t("keepHint")}</span>}
      </Checkbox>
      {isChosen && (
        <Notice tone="warning">
          {t("replaceWarning")} {edited > 0 && <strong className="font-semibold">{t("editsLost", { edited })}</strong>}
        </Notice>
      )}
    </div>
  );
}
