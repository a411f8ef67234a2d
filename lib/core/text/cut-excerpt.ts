import { findSearchTerm } from "./find-search-term";
import { toPlainText } from "./to-plain-text";

/** How much Markdown is read on each side of the match. */
const READ = 600;
/** How much of the plain text is shown before and after the start of the match, and how far a cut may move. */
const BEFORE = 20;
const AFTER = 120;
const LEEWAY = 20;

const WORDS = new Intl.Segmenter(undefined, { granularity: "word" });
const GRAPHEMES = new Intl.Segmenter(undefined, { granularity: "grapheme" });

/** The nearest cut at or before a place: after a space, else between two words, else between two graphemes. */
function findCut(text: string, place: number): number {
  if (place <= 0) return 0;
  if (place >= text.length) return text.length;
  const cuts = [text.lastIndexOf(" ", place) + 1, WORDS.segment(text).containing(place)?.index ?? 0];
  return cuts.find((cut) => place - cut <= LEEWAY) ?? GRAPHEMES.segment(text).containing(place)?.index ?? 0;
}

/** A part of a text that begins inside a block of code needs the fence that opened it. */
function sliceMarkdown(markdown: string, start: number, end: number): string {
  const fences = markdown.slice(0, start).match(/^ *(```|~~~)/gm) ?? [];
  return (fences.length % 2 === 1 ? `${fences.at(-1)?.trim()}\n` : "") + markdown.slice(start, end);
}

/** A line of plain text from around the first place of a term from `listSearchTerms`, with … where it was cut. */
export function cutExcerpt(markdown: string, term: string): string {
  const found = findSearchTerm(markdown, term) ?? 0;
  const [from, to] = [Math.max(0, found - READ), found + READ];
  const near = sliceMarkdown(markdown, from, to).toWellFormed();
  let text = toPlainText(near);
  if (findSearchTerm(text, term) === undefined) text = toPlainText(near, { withAddresses: true });

  const at = findSearchTerm(text, term) ?? 0;
  const start = findCut(text, at - BEFORE);
  const end = findCut(text, at + Math.max(AFTER, term.length + 2 * LEEWAY));
  const opening = start > 0 || from > 0 ? "…" : "";
  const closing = end < text.length || to < markdown.length ? "…" : "";
  return opening + text.slice(start, end).trim() + closing;
}
