import type { Token } from "marked";
import remend from "remend";
import { readProse } from "./tokens";

const OPTIONS = { linkMode: "text-only", katex: false, htmlTags: false } as const;

const LAST_MARKS = /[\s*_~`]{1,8}$/;
/** More marks than this are meant to show, and a partner for each would take long to look for. */
const MAX_STRAY_MARKS = 50;

/**
 * Markdown that is still being written, ended so that no mark shows while it waits for its partner. remend leaves a
 * mark that nothing follows yet, and misreads stars with no space around them, as in Japanese. So a few endings are
 * read, and the one that shows the fewest marks is taken.
 */
export function closeMarks(text: string, read: (source: string) => Token[]): string {
  const countMarks = (source: string): number => readProse(read(source)).replace(/[^*_~`[]+/g, "").length;
  let best = remend(text, OPTIONS);
  let fewest = countMarks(best);
  if (fewest > MAX_STRAY_MARKS) return text;
  const stem = text.replace(LAST_MARKS, "");
  for (const ending of [remend(stem, OPTIONS), stem, `${stem}**`, text]) {
    if (fewest === 0) break;
    const count = countMarks(ending);
    if (count < fewest) [best, fewest] = [ending, count];
  }
  return best;
}
