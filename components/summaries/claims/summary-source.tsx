"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, type ReactNode, useEffect, useRef } from "react";
import type { TextSpan } from "@/lib/summaries/claims/schema";

/** Words that the reader has selected in the summary. */
export type Passage = { words: string; span: TextSpan };

type SourceProps = { text: string; spans: TextSpan[]; onSelect(passage: Passage | undefined): void };

/** The text as it is stored, not as Markdown, so that what is selected on screen has the offsets of the API. */
export function SummarySource({ text, spans, onSelect }: SourceProps): ReactElement {
  const t = useTranslations("claims.workbench");
  const box = useRef<HTMLElement>(null);
  const firstStart = spans[0]?.charStart;

  useEffect(() => {
    const mark = firstStart === undefined ? undefined : box.current?.querySelector("mark");
    // Only the summary scrolls: moving the page would take the chosen claim out of sight.
    if (mark) box.current?.scrollTo({ top: mark.offsetTop - box.current.clientHeight / 3, behavior: "smooth" });
  }, [firstStart]);

  useEffect(() => {
    function readSelection(): void {
      const selection = getSelection();
      const range = selection?.rangeCount ? selection.getRangeAt(0) : undefined;
      if (!range || !box.current?.contains(range.startContainer)) {
        onSelect(undefined);
        return;
      }
      const before = new Range();
      before.setStart(box.current, 0);
      before.setEnd(range.startContainer, range.startOffset);
      const start = before.toString().length;
      const selected = text.slice(start, start + range.toString().length);
      const charStart = start + selected.length - selected.trimStart().length;
      const words = selected.trim();
      onSelect(words ? { words, span: { charStart, charEnd: charStart + words.length } } : undefined);
    }
    document.addEventListener("selectionchange", readSelection);
    return () => document.removeEventListener("selectionchange", readSelection);
  }, [text, onSelect]);

  const parts: ReactNode[] = [];
  let done = 0;
  for (const { charStart, charEnd } of spans.toSorted((a, b) => a.charStart - b.charStart)) {
    if (charEnd <= done) continue;
    const start = Math.max(charStart, done);
    parts.push(
      text.slice(done, start),
      <mark
        key={start}
        className="rounded-sm bg-accent-soft box-decoration-clone py-0.5 text-ink underline decoration-accent-text decoration-2 underline-offset-4"
      >
        {text.slice(start, charEnd)}
      </mark>,
    );
    done = charEnd;
  }
  return (
    <section
      ref={box}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must be able to reach it.
      tabIndex={0}
      aria-label={t("summaryText")}
      dir="auto"
      className="relative max-h-[45dvh] overflow-y-auto rounded-xl border bg-surface p-4 text-[15px] leading-7 wrap-anywhere whitespace-pre-wrap own-directions sm:p-5 @2xl:sticky @2xl:top-4 @2xl:max-h-[80dvh]"
    >
      {parts}
      {text.slice(done)}
    </section>
  );
}
