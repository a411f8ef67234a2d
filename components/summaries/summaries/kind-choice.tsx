"use client";

import type { ReactElement } from "react";
import type { SummarySource } from "@/lib/summaries/summaries/schema";
import { SOURCE_KINDS } from "./source-kinds";

export function KindChoice({
  kind,
  onChoose,
}: {
  kind: SummarySource;
  onChoose(kind: SummarySource): void;
}): ReactElement {
  return (
    <div role="radiogroup" aria-label="Source" className="grid grid-cols-3 gap-2 sm:grid-cols-6">
      {(Object.keys(SOURCE_KINDS) as SummarySource[]).map((each) => {
        const { label, icon: Picture } = SOURCE_KINDS[each];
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
            {label}
          </label>
        );
      })}
    </div>
  );
}
