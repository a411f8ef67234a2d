"use client";

import { useTranslations } from "next-intl";
import { createContext, type ReactElement, type ReactNode, use } from "react";
import { LazyMarkdown } from "@/components/core/markdown/lazy-markdown";
import { findInlineMarkers, numberOf, type SourcePart } from "@/lib/assistant/citations/schema";
import { SourcePopover } from "./lazy-source-popover";

// A context, since the renderer does not draw a finished paragraph again when a source arrives after it.
const Sources = createContext<SourcePart[]>([]);

/** A button for each source that a marker names. One that names none stays the text that it was. */
function Marker({ numbers, written }: { numbers: number[]; written: string }): ReactNode {
  const t = useTranslations("chat.sources");
  const cited = use(Sources).filter((source) => numbers.includes(numberOf(source)));
  if (cited.length === 0) return written;
  return cited.map((source) => (
    <SourcePopover key={numberOf(source)} sources={[source]}>
      <button
        type="button"
        aria-label={t("marker", { number: numberOf(source), title: source.title })}
        // The box before it gives a finger more to hit.
        className="relative -top-0.5 mx-0.5 h-5 min-w-5 rounded-md bg-accent-soft px-1 text-xs leading-5 font-medium text-accent-text not-italic tabular-nums transition before:absolute before:-inset-x-0.5 before:-inset-y-1.5 hover:bg-accent hover:text-on-accent aria-expanded:bg-accent aria-expanded:text-on-accent"
      >
        {numberOf(source)}
      </button>
    </SourcePopover>
  ));
}

function drawMarkers(text: string): ReactNode {
  const pieces: ReactNode[] = [];
  let from = 0;
  for (const { start, end, numbers } of findInlineMarkers(text)) {
    pieces.push(text.slice(from, start), <Marker key={start} numbers={numbers} written={text.slice(start, end)} />);
    from = end;
  }
  return [...pieces, text.slice(from)];
}

type CitedTextProps = { text: string; sources: SourcePart[]; streaming: boolean };

/** A reply's Markdown, in which each marker opens the passage that it cites. */
export function CitedText({ text, sources, streaming }: CitedTextProps): ReactElement {
  return (
    <Sources value={sources}>
      <LazyMarkdown text={text} streaming={streaming} drawText={sources.length > 0 ? drawMarkers : undefined} />
    </Sources>
  );
}
