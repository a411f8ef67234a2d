import { boxAround, middleX } from "../layout/geometry";
import { median, toRuns } from "../layout/lists";
import { isRightToLeft } from "../layout/order-for-reading";
import { placeText, type Word } from "../layout/page";
import { SPACE } from "../layout/spell-phrase";
import { findStretches, gapBetween, WIDEST_TRACKING } from "./find-stretches";
import { joinMarks } from "./join-marks";
import { type Glyph, isSpace } from "./read-glyphs";

/** Arabic words are lengthened with it to fill a line. */
const STRETCHING_STROKE = "\u0640";

/** The gap that all letters of spaced-out text have between them, as in a heading, in font sizes. */
function findTracking(stretch: Glyph[]): number {
  const gaps = stretch.slice(1).map((glyph, at) => gapBetween(glyph, stretch[at] as Glyph));
  if (median(gaps) <= SPACE / 2) return 0;
  const letters = stretch.map(({ text }) => /^\p{L}+$/u.test(text) && !isRightToLeft(text));
  const inWords = gaps.filter((_, at) => letters[at] && letters[at + 1]);
  const usual = median(inWords);
  return usual > SPACE / 2 &&
    usual < WIDEST_TRACKING &&
    inWords.length >= 3 &&
    inWords.every((gap) => gap > usual - 0.12)
    ? usual
    : 0;
}

function toWord(glyphs: [Glyph, ...Glyph[]]): Word {
  const [{ baseline, size, address, isStruck, text }] = glyphs;
  const { left, right } = boxAround(glyphs);
  // Arabic letters may be stacked, so their places decide only between those that were drawn separately.
  const byReading = (a: Glyph, b: Glyph): number =>
    a.object === b.object ? a.index - b.index : middleX(b) - middleX(a);
  const ordered = isRightToLeft(text) ? glyphs.toSorted(byReading) : glyphs;
  const remark =
    glyphs
      .map((glyph) => glyph.remark)
      .filter(Boolean)
      .join(" ") || undefined;
  const spelt = ordered.map((glyph) => glyph.text).join("");
  const placed = placeText(spelt.replaceAll(STRETCHING_STROKE, "") || spelt, left, right, baseline, size);
  return Object.assign(placed, { address, isStruck, remark });
}

function isInSameWord(glyph: Glyph, left: Glyph, tracking: number, storesSpaces: boolean): boolean {
  const gap = gapBetween(glyph, left);
  if (glyph.address !== left.address || glyph.isStruck !== left.isStruck) return false;
  if (isRightToLeft(glyph.text) !== isRightToLeft(left.text)) return false;
  if (glyph.isMisplaced || left.isMisplaced) return gap < (storesSpaces ? 1.5 : SPACE);
  return (
    gap < SPACE + tracking &&
    glyph.left > left.left - 0.3 * glyph.size &&
    Math.abs(glyph.baseline - left.baseline) < 0.06 * glyph.size &&
    Math.abs(glyph.size - left.size) < 0.1 * glyph.size
  );
}

/** The words in a stretch of one line. */
function splitIntoWords(stretch: Glyph[], storesSpaces: boolean): Word[] {
  const marksSpaces = storesSpaces && !stretch.some(({ text }) => isRightToLeft(text));
  const tracking = findTracking(stretch);
  const isSpaced = (glyph: Glyph, left?: Glyph): boolean => {
    if (!left || isSpace(left)) return left !== undefined;
    if (!isRightToLeft(left.text + glyph.text)) return glyph.followsGap && gapBetween(glyph, left) > tracking + 0.07;
    return !storesSpaces && (glyph.followsGap || left.followsGap) && gapBetween(glyph, left) > 0.04;
  };

  const runs = toRuns(
    stretch,
    (glyph, left) => !isSpace(glyph) && !isSpaced(glyph, left) && isInSameWord(glyph, left, tracking, storesSpaces),
  );
  return runs.flatMap((run, at) => {
    const left = runs[at - 1]?.at(-1);
    if (isSpace(run[0])) return [];
    return Object.assign(toWord(run), {
      isSpaced: isSpaced(run[0], left),
      isSetApart: marksSpaces && !(left && isSpace(left)),
    });
  });
}

/** The large first letter of a chapter stands on the third line or so, but belongs to the first. */
function liftInitial(word: Word, next?: Word): Word {
  const isInitial =
    next &&
    /^\p{Lu}$/u.test(word.text) &&
    word.size > 2 * next.size &&
    Math.abs(next.left - word.right) < next.size &&
    next.baseline < word.baseline - next.size / 2 &&
    next.baseline > word.top;
  return isInitial ? placeText(word.text, word.left, next.left, next.baseline, next.size) : word;
}

/** PDFium drops a space that is drawn on its own, so a gap without one is an edge only if other lines have it too. */
function confirmEdges(words: Word[]): void {
  const apart = words.filter(({ isSetApart }) => isSetApart);
  const byLeft = Map.groupBy(apart, ({ left }) => Math.round(left * 2));
  const byRight = Map.groupBy(apart, ({ right }) => Math.round(right * 2));
  const aligned = new Set([...byLeft.values(), ...byRight.values()].filter(({ length }) => length >= 3).flat());
  for (const word of apart) word.isSetApart = aligned.has(word);
}

export function makeWords(glyphs: Glyph[]): Word[] {
  const storesSpaces = glyphs.filter(isSpace).length > 0.4 * glyphs.filter(({ followsGap }) => followsGap).length;
  const words = findStretches(joinMarks(glyphs)).flatMap((stretch) => splitIntoWords(stretch, storesSpaces));
  confirmEdges(words);
  return words.map((word, at) => liftInitial(word, words[at + 1]));
}
