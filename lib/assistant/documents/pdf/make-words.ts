import { boxAround, middleX, widthOf } from "../layout/geometry";
import { bestOf, median, toRuns } from "../layout/lists";
import { isRightToLeft } from "../layout/order-for-reading";
import { placeText, type Word } from "../layout/page";
import { SPACE } from "../layout/spell-phrase";
import type { Glyph } from "./read-glyphs";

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

const gapBetween = (a: Glyph, b: Glyph): number =>
  Math.max(a.left - b.right, b.left - a.right) / Math.max(a.size, b.size);
const isLevel = (a: Glyph, b: Glyph): boolean => Math.abs(a.baseline - b.baseline) < 0.06 * a.size;

const isMark = ({ text }: Glyph): boolean => text in ACCENTS || /^\p{Mn}+$/u.test(text);

/** The letter that the mark at `at` is drawn over or under. It may come before or after it in the file. */
function findBase(glyphs: Glyph[], at: number): Glyph | undefined {
  const mark = glyphs[at] as Glyph;
  const near = [-1, -2, 1, 2]
    .flatMap((step) => glyphs[at + step] ?? [])
    .filter((glyph) => !isMark(glyph) && Math.abs(glyph.baseline - mark.baseline) < mark.size);
  const outsideOf = (glyph: Glyph): number => Math.abs(middleX(glyph) - middleX(mark)) - widthOf(glyph) / 2;
  if (mark.text in ACCENTS) return near.find((glyph) => outsideOf(glyph) < 0);
  const reached = near.filter((glyph) => outsideOf(glyph) < 0.6 * mark.size);
  return isRightToLeft(mark.text) ? bestOf(reached, (glyph) => -outsideOf(glyph)) : reached[0];
}

/** Accents and vowel signs that are drawn on their own become part of their letters. */
function joinMarks(glyphs: Glyph[]): Glyph[] {
  return glyphs.filter((glyph, at) => {
    const base = isMark(glyph) ? findBase(glyphs, at) : undefined;
    if (!base) return true;
    base.text = (base.text.replace("ı", "i") + (ACCENTS[glyph.text] ?? glyph.text)).normalize("NFC");
    if (base === glyphs[at + 1]) base.space ??= glyph.space;
    return false;
  });
}

/** The gap that all letters of spaced-out text have between them, as in a heading, in font sizes. */
function findTracking(stretch: Glyph[]): number {
  const gaps = stretch.slice(1).flatMap((glyph, at) => {
    const previous = stretch[at] as Glyph;
    return glyph.space !== "stored" && /^\p{L}+$/u.test(previous.text + glyph.text) ? gapBetween(glyph, previous) : [];
  });
  const usual = median(gaps);
  return usual > SPACE / 2 && gaps.length >= 3 && gaps.every((gap) => gap > usual - 0.12) ? usual : 0;
}

function toWord(glyphs: [Glyph, ...Glyph[]]): Word {
  const [{ baseline, size, address, isStruck, text }] = glyphs;
  const { left, right } = boxAround(glyphs);
  const ordered = glyphs.toSorted((a, b) => (isRightToLeft(text) ? middleX(b) - middleX(a) : a.left - b.left));
  const remark = glyphs.flatMap((glyph) => glyph.remark ?? []).join(" ") || undefined;
  const spelt = ordered.map((glyph) => glyph.text).join("");
  return { ...placeText(spelt.replaceAll("ـ", "") || spelt, left, right, baseline, size), address, isStruck, remark };
}

/** The glyphs with a space on their left. In right-to-left text, the next in the file need not be the next on the page. */
function findSpaced(stretch: Glyph[], ordered: Glyph[], tracking: number): Set<Glyph> {
  const places = new Map(stretch.map((glyph, at) => [glyph, at]));
  const spaced = ordered.filter((glyph, at) => {
    const left = ordered[at - 1];
    if (!left) return false;
    const step = (places.get(glyph) ?? 0) - (places.get(left) ?? 0);
    const space = step === 1 ? glyph.space : step === -1 ? left.space : undefined;
    if (isRightToLeft(left.text + glyph.text)) return space === "stored" && gapBetween(glyph, left) > 0.05;
    return space !== undefined && gapBetween(glyph, left) > (space === "stored" ? -0.2 : tracking + 0.07);
  });
  return new Set(spaced);
}

/** The words in glyphs that follow one another in the file and stand in one line. */
function splitIntoWords(stretch: Glyph[]): Word[] {
  const tracking = findTracking(stretch);
  const hasRightToLeft = stretch.some(({ text }) => isRightToLeft(text));
  const ordered = hasRightToLeft ? stretch.toSorted((a, b) => middleX(a) - middleX(b)) : stretch;
  const spaced = findSpaced(stretch, ordered, tracking);
  const continues = (glyph: Glyph, previous: Glyph): boolean =>
    !spaced.has(glyph) &&
    gapBetween(glyph, previous) < SPACE + tracking + (hasRightToLeft ? 0.06 : 0) &&
    glyph.left > previous.left - 0.3 * glyph.size &&
    isLevel(glyph, previous) &&
    Math.abs(glyph.size - previous.size) < 0.1 * glyph.size &&
    glyph.address === previous.address &&
    glyph.isStruck === previous.isStruck &&
    isRightToLeft(glyph.text) === isRightToLeft(previous.text);
  const isRepeat = (glyph: Glyph, previous?: Glyph): boolean =>
    glyph.text === previous?.text && Math.abs(glyph.left - previous.left) < widthOf(glyph) / 3;
  const once = ordered.filter((glyph, at) => !isRepeat(glyph, ordered[at - 1]));
  return toRuns(once, continues).map((run) => ({ ...toWord(run), isSpaced: spaced.has(run[0]) }));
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

export function makeWords(glyphs: Glyph[]): Word[] {
  const follows = (glyph: Glyph, previous: Glyph): boolean =>
    Math.abs(glyph.baseline - previous.baseline) < 0.6 * glyph.size &&
    (isRightToLeft(glyph.text + previous.text) || (gapBetween(glyph, previous) < 0.75 && glyph.right > previous.left));
  const words = toRuns(joinMarks(glyphs), follows).flatMap(splitIntoWords);
  return words.map((word, at) => liftInitial(word, words[at + 1]));
}
