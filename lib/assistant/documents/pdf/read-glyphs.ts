import type { Draft } from "../draft";
import { boxAround, widthOf } from "../layout/geometry";
import { toRuns } from "../layout/lists";
import { isRightToLeft } from "../layout/order-for-reading";
import type { Word } from "../layout/page";
import { answeredBox, answeredMatrix, apply, levelling, type Matrix, multiply } from "./matrix";
import type { PdfPage } from "./open-pdf";
import type { Pdfium } from "./pdfium";

/** One drawn shape: a letter, or several if it is a ligature. It is placed on the page as turned by `angle`. */
export type Glyph = Word & {
  angle: number;
  /** The text object that draws it, and its place in PDFium's own order. */
  object: number;
  index: number;
  /** PDFium took the gap before it for a space. */
  followsGap: boolean;
  isInvisible: boolean;
  /** Its box is only roughly where it is drawn. */
  isMisplaced?: boolean;
  /** Its font does not say which character it is, so `text` is a guess. */
  isUnmapped: boolean;
};

/** The characters of a ligature have the same origin in the same text object. */
type Character = Glyph & { origin: number };

/** What the characters of one text object have in common. */
type Style = { object: number; angle: number; size: number; isInvisible: boolean; toLevel: Matrix };

const INVISIBLE_MODE = 3;
const SOFT_HYPHEN = 0xad;
/** PDFium's code for a hyphen at the end of a line. */
const LAST_HYPHEN = 2;
/** Text that slopes less, in degrees, is read as level. The text layer of a scan slopes as its paper did. */
const MAX_SLOPE = 8;
const LIGATURES = /[\ufb00-\ufdff\ufe70-\ufefc\u2f00-\u2fd5]/g;

export const isSpace = ({ text }: { text: string }): boolean => text === " ";

function readStyle({ pdfium, toShown }: PdfPage, text: number, at: number, object: number): Style {
  pdfium.FPDFText_GetMatrix(text, at, pdfium.memory.scratch);
  const [a, b, c, d] = multiply(answeredMatrix(pdfium), toShown);
  const fontSize = pdfium.FPDFText_GetFontSize(text, at);
  const exact = (Math.atan2(b * Math.sign(fontSize), a * Math.sign(fontSize)) * 180) / Math.PI;
  const square = Math.round(exact / 90) * 90;
  const angle = ((Math.abs(exact - square) < MAX_SLOPE ? square : Math.round(exact)) + 360) % 360;
  const size = Math.abs((fontSize * (a * d - b * c)) / Math.hypot(a, b));
  const isInvisible = pdfium.FPDFTextObj_GetTextRenderMode(object) === INVISIBLE_MODE;
  return { object, angle, size, isInvisible, toLevel: multiply(toShown, levelling(angle)) };
}

function readGlyph({ pdfium }: PdfPage, text: number, at: number, character: string, style: Style): Character {
  const { memory } = pdfium;
  pdfium.FPDFText_GetCharOrigin(text, at, memory.scratch, memory.scratch + 8);
  const origin = apply(style.toLevel, memory.double(0), memory.double(1));
  pdfium.FPDFText_GetLooseCharBox(text, at, memory.scratch);
  const { left, right } = answeredBox(pdfium, style.toLevel);
  // An italic letter may lean out to the left of its origin. Some letters come with the box of their ink alone, which
  // lacks a margin on either side.
  const margin = Math.min(Math.max(left - origin.x, 0), 0.12 * style.size);
  const start = origin.x > left && origin.x < right ? origin.x : left - margin;
  const { size, angle, isInvisible, object } = style;
  return {
    text: character,
    left: start,
    top: origin.y - 0.8 * size,
    right: right + margin,
    bottom: origin.y + 0.2 * size,
    baseline: origin.y,
    size,
    angle,
    object,
    index: at,
    followsGap: false,
    isInvisible,
    isUnmapped: pdfium.FPDFText_HasUnicodeMapError(text, at) === 1,
    origin: origin.x,
  };
}

/** PDFium reverses right-to-left text, and with it the letters of most ligatures, but not of those it split itself. */
function spellLigature(characters: string[]): string {
  const text = characters.join("");
  if (!isRightToLeft(text) || /^(ل[اأإآ]|ا?لله)$/.test(text)) return text;
  const reversed = characters.toReversed().join("");
  return /^\p{M}/u.test(reversed) ? text : reversed;
}

function joinLigatures(characters: Character[]): Glyph[] {
  const isSameGlyph = (a: Character, b: Character): boolean =>
    a.object === b.object && a.origin === b.origin && a.baseline === b.baseline && !isSpace(a) && !isSpace(b);
  return toRuns(characters, isSameGlyph).map((run) => {
    const [first] = run;
    if (run.length > 1) Object.assign(first, boxAround(run), { text: spellLigature(run.map(({ text }) => text)) });
    first.text = first.text.replace(LIGATURES, (ligature) => ligature.normalize("NFKC").trim());
    return first;
  });
}

function readCharacter(pdfium: Pdfium, text: number, at: number): string {
  const code = pdfium.FPDFText_GetUnicode(text, at);
  if (code === SOFT_HYPHEN || (code === LAST_HYPHEN && pdfium.FPDFText_IsHyphen(text, at) === 1)) return "-";
  const character = code > 0x10ffff ? "\ufffd" : String.fromCodePoint(code);
  return /[\t-\r\p{Z}]/u.test(character) ? " " : character;
}

/** In the order in which they are drawn, but for right-to-left text. */
export function readGlyphs(page: PdfPage, draft: Draft): Glyph[] {
  const { pdfium } = page;
  const text = pdfium.FPDFText_LoadPage(page.handle);
  const count = pdfium.FPDFText_CountChars(text);
  // Some of these are padding or drawn twice, so only a page that is far too long is refused this early.
  draft.expect(count / 4);
  const characters: Character[] = [];
  let style: Style | undefined;
  let followsGap = false;
  for (let at = 0; at < count; at++) {
    const character = readCharacter(pdfium, text, at);
    if (character === " " && pdfium.FPDFText_IsGenerated(text, at)) {
      followsGap ||= pdfium.FPDFText_GetUnicode(text, at) === 0x20;
      continue;
    }
    const object = pdfium.FPDFText_GetTextObject(text, at);
    if (style?.object !== object) style = readStyle(page, text, at, object);
    const glyph = readGlyph(page, text, at, character, style);
    glyph.followsGap = followsGap;
    // In right-to-left text, only their lack of width shows which spaces PDFium has made up.
    followsGap = isSpace(glyph) && widthOf(glyph) === 0;
    if (!followsGap) characters.push(glyph);
  }
  pdfium.FPDFText_ClosePage(text);
  return joinLigatures(characters);
}
