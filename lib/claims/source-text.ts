import type { TextSpan } from "./schema";

/** A span with the words that it covers, by which it is found again after the summary is edited. */
export type QuotedSpan = TextSpan & { quote: string };
export type TextPiece = { start: number; text: string };

/** `starts` and `ends` say where each unit of the folded text came from. */
type Folded = { text: string; starts: number[]; ends: number[] };

/** What a model adds, drops or swaps when it quotes: spaces, quotation marks, Markdown emphasis, invisible marks. */
const IGNORED = /[\s\p{Cf}\p{Pi}\p{Pf}"'`´‚„′″*_]/u;
/** Scripts that put spaces between words. In the others a quote may start anywhere. */
const WORD = /[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{Nd}]|[\u0300-\u036f]/u;

/** Matches inside other words that a search passes over. It bounds the work on a text that repeats itself. */
const MAX_NEAR_MISSES = 50;
/** One search can cost the text's length times the quote's, and a summary may have 20,000 spans to look for. */
const MAX_SEARCH_MS = 400;
/** Room for the longest span, in a script whose every character folds to several. */
const MAX_FOLDED_QUOTE = 8000;

/** A binary search: how many items of a sorted list come before the first that fails the test. */
function countWhile<Item>(items: Item[], test: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function foldText(text: string): Folded {
  const folded: Folded = { text: "", starts: [], ends: [] };
  let start = 0;
  for (const character of text) {
    const end = start + character.length;
    const plain = IGNORED.test(character)
      ? ""
      : character
          .normalize("NFKD")
          .toLowerCase()
          .replace(/[\p{Pd}−]/gu, "-");
    folded.text += plain;
    for (let unit = 0; unit < plain.length; unit += 1) {
      folded.starts.push(start);
      folded.ends.push(end);
    }
    start = end;
  }
  return folded;
}

/** Whether a cut at this offset would split a word or a number, as "5 million" would split "2.5 million". */
export function splitsWord(text: string, offset: number): boolean {
  if (WORD.test(text.charAt(offset - 1)) && WORD.test(text.charAt(offset))) return true;
  return [offset - 2, offset - 1].some((from) => from >= 0 && /^\d[.,]\d/.test(text.slice(from, from + 3)));
}

/** A summary's text, and places in it. Offsets count UTF-16 code units, as `String.prototype.slice` does. */
export class SourceText {
  readonly text: string;
  #folded: Folded | undefined;
  #sentences: TextPiece[] | undefined;
  #searchedMs = 0;

  constructor(text: string) {
    this.text = text;
  }

  get sentences(): TextPiece[] {
    this.#sentences ??= [...new Intl.Segmenter("en", { granularity: "sentence" }).segment(this.text)]
      .map(({ index, segment }) => ({ start: index, text: segment }))
      .filter(({ text }) => text.trim());
    return this.#sentences;
  }

  /** Stops at the end of the text, and takes in the whole of a character that it would cut in two. */
  cover(start: number, end: number): QuotedSpan {
    const isInPair = (offset: number): boolean => (this.text.codePointAt(offset - 1) ?? 0) > 0xffff;
    const charStart = isInPair(start) ? start - 1 : start;
    const charEnd = Math.min(isInPair(end) ? end + 1 : end, this.text.length);
    const sentenceIndex = Math.max(0, countWhile(this.sentences, (sentence) => sentence.start <= charStart) - 1);
    return { sentenceIndex, charStart, charEnd, quote: this.text.slice(charStart, charEnd) };
  }

  /** Of the places where these words stand, the first inside `from` to `to`, or else the nearest. */
  locate(quote: string, from = 0, to = from): QuotedSpan | undefined {
    if (this.#searchedMs > MAX_SEARCH_MS) return undefined;
    this.#folded ??= foldText(this.text);
    const started = performance.now();
    const span = this.#findNearest(this.#folded, foldText(quote).text, from, to);
    this.#searchedMs += performance.now() - started;
    return span;
  }

  #findNearest({ text, starts, ends }: Folded, wanted: string, from: number, to: number): QuotedSpan | undefined {
    if (!wanted || wanted.length > MAX_FOLDED_QUOTE) return undefined;
    const whole = this.text;
    function search(first: number, step: 1 | -1): { start: number; end: number } | undefined {
      for (let at = first, tries = 0; at >= 0 && tries < MAX_NEAR_MISSES; at += step, tries += 1) {
        at = step === 1 ? text.indexOf(wanted, at) : text.lastIndexOf(wanted, at);
        if (at < 0) return undefined;
        const [start = 0, end = 0] = [starts[at], ends[at + wanted.length - 1]];
        if (!splitsWord(whole, start) && !splitsWord(whole, end)) return { start, end };
      }
      return undefined;
    }
    const pivot = countWhile(starts, (start) => start < from);
    const [before, after] = [search(pivot - 1, -1), search(pivot, 1)];
    const best = before && (!after || from - before.start < after.start - to) ? before : after;
    return best && this.cover(best.start, best.end);
  }

  /** Where a stored span's words are now, if they are still there. */
  follow(span: QuotedSpan): QuotedSpan | undefined {
    const { charStart, charEnd, quote } = span;
    return this.text.slice(charStart, charEnd) === quote ? span : this.locate(quote, charStart);
  }

  /** Pieces of at most `size`, cut between sentences, or else between words. */
  split(size: number): TextPiece[] {
    const pieces: TextPiece[] = [];
    for (let start = 0; start < this.text.length; ) {
      let end = start + size;
      if (end < this.text.length) {
        const cuts = [
          this.sentences.findLast((sentence) => sentence.start <= end)?.start ?? 0,
          this.text.lastIndexOf(" ", end),
        ];
        end = cuts.find((cut) => cut > start + size / 2) ?? this.cover(end, end).charStart;
      }
      pieces.push({ start, text: this.text.slice(start, end) });
      start = end;
    }
    return pieces.filter(({ text }) => text.trim());
  }
}
