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
