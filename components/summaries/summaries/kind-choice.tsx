"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import type { SummarySource } from "@/lib/summaries/summaries/schema";
import { SOURCE_ICONS } from "./source-icons";

export function KindChoice({
  kind,
  onChoose,
}: {
  kind: SummarySource;
  onChoose(kind: SummarySource): void;
}): ReactElement {
  const t = useTranslations("summaries.kinds");
  return (
    <div role="radiogroup" aria-label={t("label")} className="grid grid-cols-3 gap-2 sm:grid-cols-6">
      {(Object.keys(SOURCE_ICONS) as SummarySource[]).map((each) => {
        const Picture = SOURCE_ICONS[each];
        return (
          <label
            key={each}
            className="relative grid justify-items-center gap-1.5 rounded-xl border bg-surface px-1 py-3 text-[13px] font-medium outline-accent-text hover:bg-muted has-checked:border-accent-text has-checked:bg-accent-soft has-checked:text-accent-text has-focus-visible:outline-2"
          >
            <input
              type="radio"
              name="source"
              className="absolute inset-0 size-full cursor-pointer opacity-0"
              checked={each === kind}
              onChange={() => onChoose(each)}
            />
            <Picture className="size-4.5" />
            {t(each)}
          </label>
        );
      })}
    </div>
  );
}
