"use client";

import { type Change, diffWordsWithSpace } from "diff";
import { type ReactElement, useMemo } from "react";
import { Card } from "@/components/ui/section";

const GIVE_UP_MS = 200;

/** Two long texts with little in common are slow to compare, and are shown as one replacing the other. */
function compare(before: string, after: string): Pick<Change, "value" | "added" | "removed">[] {
  return (
    diffWordsWithSpace(before, after, { timeout: GIVE_UP_MS }) ?? [
      { value: `${before}\n`, added: false, removed: true },
      { value: after, added: true, removed: false },
    ]
  );
}

export function PromptDiff({ before, after }: { before: string; after: string }): ReactElement {
  const parts = useMemo(() => compare(before, after).map((part, key) => ({ ...part, key })), [before, after]);
  return (
    <Card className="p-4 text-sm leading-relaxed wrap-anywhere whitespace-pre-wrap">
      {before === after && <p className="text-ink-soft">These are the same.</p>}
      {parts.map(({ key, value, added, removed }) => {
        if (added)
          return (
            <ins key={key} className="rounded-sm bg-success/10 px-0.5 text-success">
              {value}
            </ins>
          );
        return removed ? (
          <del key={key} className="rounded-sm bg-danger/10 px-0.5 text-danger">
            {value}
          </del>
        ) : (
          value
        );
      })}
    </Card>
  );
}
