import { foldForSearch } from "./fold-for-search";

/** A text is folded a window at a time. Windows overlap by more than a search is long, even with a mark on each letter. */
const STEP = 4000;
const OVERLAP = 1000;

/** Folding changes lengths, so this looks for the first character that takes the folded text past an index. */
function unfoldIndex(text: string, foldedIndex: number): number {
  let [low, high] = [0, text.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (foldForSearch(text.slice(0, middle + 1)).length > foldedIndex) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Where a term from `listSearchTerms` first stands in a text as it was written. */
export function findSearchTerm(text: string, term: string): number | undefined {
  for (let start = 0; start < text.length; start += STEP) {
    const window = text.slice(start, start + STEP + OVERLAP);
    const index = foldForSearch(window).indexOf(term);
    if (index >= 0) return start + unfoldIndex(window, index);
  }
  return undefined;
}

type Match = { start: number; end: number };

const GRAPHEMES = new Intl.Segmenter(undefined, { granularity: "grapheme" });

/** Every place of every term in a short text, in order and in whole graphemes. Places that touch are joined. */
export function findMatches(text: string, terms: string[]): Match[] {
  let folded = "";
  /** For each place in the folded text, the grapheme that it came from. */
  const origins: Match[] = [];
  for (const { segment, index } of GRAPHEMES.segment(text)) {
    folded += foldForSearch(segment);
    while (origins.length < folded.length) origins.push({ start: index, end: index + segment.length });
  }
  const matches: Match[] = [];
  for (const [place, { start }] of origins.entries()) {
    const length = Math.max(0, ...terms.filter((term) => folded.startsWith(term, place)).map((term) => term.length));
    if (length === 0) continue;
    const { end } = origins[place + length - 1] as Match;
    const last = matches.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else matches.push({ start, end });
  }
  return matches;
}
