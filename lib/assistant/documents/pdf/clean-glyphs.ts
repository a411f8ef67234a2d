import { shareOf } from "../layout/lists";
import { type Glyph, isSpace } from "./read-glyphs";

/** Office programs draw bullets and boxes from the fonts Symbol and Wingdings, which use private characters. */
const SYMBOLS: Record<string, string> = {
  "\uf0b7": "•",
  "\uf0a7": "▪",
  "\uf0d8": "➢",
  "\uf076": "•",
  "\uf06c": "●",
  "\uf06e": "■",
  "\uf0fc": "✓",
  "\uf0fb": "✗",
  "\uf0a8": "☐",
  "\uf06f": "☐",
  "\uf071": "☐",
  "\uf0fe": "☒",
  "\uf0fd": "☒",
  "\uf078": "☒",
  "\uf020": "",
};
const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g;
const MEANINGLESS = /[\p{Cc}\p{Co}\p{Cs}\ufffd-\uffff]/u;

/** Old fonts name no characters but number them as ASCII does. Other numberings do not give lower-case words. */
function looksLikeWords(glyphs: Glyph[]): boolean {
  const letters = glyphs.filter(({ text }) => /^[a-z]$/.test(text));
  return letters.length > 0.5 * glyphs.length && shareOf(letters, ({ text }) => "aeiou".includes(text)) > 0.25;
}

/** Without a map of its characters, a font may give the numbers of its shapes, which read as signs and control codes. */
function isGibberish(glyphs: Glyph[]): boolean {
  const isSign = ({ text }: Glyph, at: number): boolean =>
    /[!"#&'*+;<=>?@\\^`{|}~]/.test(text) && text !== glyphs[at - 1]?.text;
  const shareLike = (pattern: RegExp): number => shareOf(glyphs, ({ text }) => pattern.test(text));
  return shareLike(/[\p{Ll}\p{Lo}]/u) < 0.1 && (shareOf(glyphs, isSign) > 0.3 || shareLike(/\p{Cc}/u) > 0.08);
}

/** Keeps the glyphs that stand for known characters. `lost` is how many do not. */
export function cleanGlyphs(glyphs: Glyph[]): { readable: Glyph[]; lost: number } {
  for (const glyph of glyphs) glyph.text = SYMBOLS[glyph.text] ?? glyph.text.replace(INVISIBLE, "");
  const drawn = glyphs.filter(({ text, size }) => text && size > 0);
  if (isGibberish(drawn)) return { readable: [], lost: drawn.length };
  const trustsGuesses = looksLikeWords(drawn.filter((glyph) => glyph.isUnmapped && !isSpace(glyph)));
  const readable = drawn.filter(
    ({ text, isUnmapped }) => !MEANINGLESS.test(text) && (trustsGuesses || !isUnmapped || text === " "),
  );
  return { readable, lost: drawn.length - readable.length };
}
