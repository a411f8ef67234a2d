import { heading } from "@/lib/assistant/documents/markdown";
import type { Piece } from "@/lib/assistant/documents/reading";
import { advance } from "./passages/advance";
import { findBreak } from "./passages/find-break";
import { Outline } from "./passages/outline";
import { type Line, readLines } from "./passages/read-lines";

// Sizes are in letters of English, and leave out the headings and the header that a passage repeats.
const MIN_SIZE = 300;
const FULL_SIZE = 1200;
/** Only more than this is cut, so that what is left over is never tiny. */
const MAX_SIZE = FULL_SIZE + MIN_SIZE;
/** A paragraph's end is no reason to stop this early. */
const MIN_SIZE_IN_SECTION = 600;

/** Where the passage that starts at `start` ends: before the next section, or else as late as reads well. */
function chooseEnd(text: string, start: number, context: string, lines: Line[]): number {
  // What is repeated never makes up most of a source's passages.
  const least = advance(text, start, Math.max(MIN_SIZE, context.length / 2));
  const half = Math.max(least, advance(text, start, MIN_SIZE_IN_SECTION));
  const most = advance(text, start, FULL_SIZE);
  const starts = lines.filter((line) => line.opens && line.start >= least && line.start <= most);
  const best =
    starts.find((line) => line.opens === "section") ??
    starts.findLast((line) => line.opens === "paragraph" && line.start >= half) ??
    starts.at(-1);
  return best?.start ?? start + findBreak(text.slice(start, most + 2), half - start, most - start);
}

function* cutText(text: string, outline: Outline): Generator<string> {
  let start = 0;
  let limit = advance(text, start, MAX_SIZE);
  /** The line in which the passage starts, and those that have been read since. */
  let lines: Line[] = [];

  function take(isLast: boolean): string {
    const context = lines[0]?.context ?? "";
    const end = isLast ? text.length : chooseEnd(text, start, context, lines);
    // A row may start with a tab, for an empty cell.
    const body = text
      .slice(start, end)
      .trimEnd()
      .replace(/^\s*\n/, "");
    lines = lines.filter((_, at) => (lines[at + 1]?.start ?? Number.POSITIVE_INFINITY) > end);
    start = end;
    limit = advance(text, start, MAX_SIZE);
    return body && context + body;
  }

  for (const line of readLines(text, outline)) {
    lines.push(line);
    while (limit < line.start) yield take(false);
  }
  while (start < text.length) yield take(limit === text.length);
}

/**
 * Cuts a source into passages, each of which repeats the headings and the table's header that it stands under. No
 * passage spans two pieces, so each has one place. Passages do not overlap, since an overlap found no more answers in
 * COVID-QA.
 */
export function cutPassages(pieces: Piece[]): Piece[] {
  const filled = pieces.filter(({ text }) => /\S/.test(text));
  if (filled.length === 1 && filled.every(({ text }) => text.length <= MAX_SIZE)) return filled;
  const outline = new Outline();
  return filled.flatMap(({ text, place }) => {
    // A section goes on over a page's end, but a slide or a sheet stands alone.
    if (place && !("page" in place)) outline.close(1);
    if (place && "sheet" in place) outline.open(1, heading(1, place.sheet));
    return [...cutText(text.trimEnd(), outline)].filter(Boolean).map((passage) => ({ text: passage, place }));
  });
}
