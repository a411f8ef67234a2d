import { middleX, widthOf } from "../layout/geometry";
import { bestOf, median } from "../layout/lists";
import { isRightToLeft } from "../layout/order-for-reading";
import { type Glyph, isSpace } from "./read-glyphs";

/** Accents that TeX draws as letters of their own, and the combining marks for them. */
const ACCENTS: Record<string, string> = {
  "´": "\u0301",
  "`": "\u0300",
  ˆ: "\u0302",
  "˜": "\u0303",
  "¯": "\u0304",
  "˘": "\u0306",
  "˙": "\u0307",
  "¨": "\u0308",
  "˚": "\u030a",
  "˝": "\u030b",
  ˇ: "\u030c",
  "¸": "\u0327",
  "˛": "\u0328",
};

const isMark = ({ text }: Glyph): boolean => text in ACCENTS || /^\p{Mn}+$/u.test(text);

/** The letter that the mark at `at` is drawn over or under. It may come before or after it in the file. */
function findBase(glyphs: Glyph[], at: number): Glyph | undefined {
  const mark = glyphs[at] as Glyph;
  const near = [-1, -2, 1, 2]
    .flatMap((step) => glyphs[at + step] ?? [])
    .filter((glyph) => !isMark(glyph) && !isSpace(glyph) && Math.abs(glyph.baseline - mark.baseline) < mark.size);
  const outsideOf = (glyph: Glyph): number => Math.abs(middleX(glyph) - middleX(mark)) - widthOf(glyph) / 2;
  if (mark.text in ACCENTS) return near.find((glyph) => outsideOf(glyph) < 0);
  const reached = near.filter((glyph) => outsideOf(glyph) < 0.6 * mark.size);
  return isRightToLeft(mark.text) ? bestOf(reached, (glyph) => -outsideOf(glyph)) : reached[0];
}

/** An Arabic or Hebrew letter that is stored with its vowel sign may come with the sign's place instead of its own. */
function lowerSignedLetters(glyphs: Glyph[]): void {
  const isSigned = ({ text }: Glyph): boolean => text.length > 1 && isRightToLeft(text) && /\p{L}\p{Mn}/u.test(text);
  for (const [at, glyph] of glyphs.entries()) {
    if (!isSigned(glyph)) continue;
    const near = glyphs
      .slice(Math.max(at - 8, 0), at + 8)
      .filter((other) => Math.abs(other.baseline - glyph.baseline) < 0.9 * glyph.size);
    const plain = near.find((other) => !isSigned(other) && !isMark(other));
    glyph.baseline = plain?.baseline ?? median(near.map(({ baseline }) => baseline));
    glyph.isMisplaced = true;
  }
}

/** Accents and vowel signs that are drawn on their own become part of their letters. */
export function joinMarks(glyphs: Glyph[]): Glyph[] {
  lowerSignedLetters(glyphs);
  return glyphs.filter((glyph, at) => {
    const base = isMark(glyph) ? findBase(glyphs, at) : undefined;
    if (!base) return true;
    base.text = (base.text.replace("ı", "i") + (ACCENTS[glyph.text] ?? glyph.text)).normalize("NFC");
    if (base === glyphs[at + 1]) base.followsGap = glyph.followsGap;
    return false;
  });
}
