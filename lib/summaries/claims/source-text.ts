import { setImmediate as breathe } from "node:timers/promises";
import { findOccurrences } from "./find-occurrences";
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
/** A summary may have 20,000 spans to look for. */
const MAX_SEARCH_MS = 400;
/** The process also streams chats, so it lets them go on after this much searching or folding. */
const SLICE_MS = 5;
const SLICE_CHARACTERS = 4000;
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

async function foldWithOffsets(text: string): Promise<Folded> {
  const folded: Folded = { text: "", starts: [], ends: [] };
  let [start, count] = [0, 0];
  for (const character of text) {
    if (++count % SLICE_CHARACTERS === 0) await breathe();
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
  #folded: Promise<Folded> | undefined;
  #sentences: TextPiece[] | undefined;
  #searchedMs = 0;
  #breathedAtMs = 0;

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
  async locate(quote: string, from = 0, to = from): Promise<QuotedSpan | undefined> {
    if (this.#searchedMs > MAX_SEARCH_MS) return undefined;
    if (this.#searchedMs - this.#breathedAtMs > SLICE_MS) {
      this.#breathedAtMs = this.#searchedMs;
      await breathe();
    }
    this.#folded ??= foldWithOffsets(this.text);
    const folded = await this.#folded;
    const started = performance.now();
    const span = this.#findNearest(folded, (await foldWithOffsets(quote)).text, from, to);
    this.#searchedMs += performance.now() - started;
    return span;
  }

  #findNearest({ text, starts, ends }: Folded, wanted: string, from: number, to: number): QuotedSpan | undefined {
    if (!wanted || wanted.length > MAX_FOLDED_QUOTE) return undefined;
    const offsets = findOccurrences(text, wanted);
    const findWholeWords = (near: number[]): { start: number; end: number } | undefined =>
      near
        .map((at) => ({ start: starts[at] ?? 0, end: ends[at + wanted.length - 1] ?? 0 }))
        .find(({ start, end }) => !splitsWord(this.text, start) && !splitsWord(this.text, end));
    const pivot = countWhile(offsets, (at) => (starts[at] ?? 0) < from);
    const before = findWholeWords(offsets.slice(Math.max(0, pivot - MAX_NEAR_MISSES), pivot).reverse());
    const after = findWholeWords(offsets.slice(pivot, pivot + MAX_NEAR_MISSES));
    const best = before && (!after || from - before.start < after.start - to) ? before : after;
    return best && this.cover(best.start, best.end);
  }

  /** Where stored spans' words are now. Those that are gone are left out. */
  async follow(spans: QuotedSpan[]): Promise<QuotedSpan[]> {
    const followed: QuotedSpan[] = [];
    for (const span of spans) {
      const { charStart, charEnd, quote } = span;
      const found = this.text.slice(charStart, charEnd) === quote ? span : await this.locate(quote, charStart);
      if (found) followed.push(found);
    }
    return followed;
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
