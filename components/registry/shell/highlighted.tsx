import type { ReactNode } from "react";
import type { SearchHit } from "@/lib/assistant/chat/schema";

export type Matches = SearchHit["titleMatches"];

/** A text with the places marked that a search has found. */
export function Highlighted({ text, matches = [] }: { text: string; matches?: Matches }): ReactNode {
  const marked = matches.flatMap(({ start, end }, index) => [
    text.slice(matches[index - 1]?.end ?? 0, start),
    <mark key={start} className="rounded-xs bg-warning/20 font-medium text-ink">
      {text.slice(start, end)}
    </mark>,
  ]);
  return [...marked, text.slice(matches.at(-1)?.end ?? 0)];
}
