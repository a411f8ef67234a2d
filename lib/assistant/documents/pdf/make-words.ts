import { boxAround, middleX, widthOf } from "../layout/geometry";
import { median, toRuns } from "../layout/lists";
import { isRightToLeft } from "../layout/order-for-reading";
import { placeText, type Word } from "../layout/page";
import { SPACE } from "../layout/spell-phrase";
import type { Glyph } from "./read-glyphs";

/** Accents that TeX draws as letters of their own, and the combining marks for them. */
const ACCENTS: Record<string, string> = {
  "´": "\u0301", "`": "\u0300", "ˆ": "\u0302", "˜": "\u0303", "¯": "\u0304", "˘": "\u0306", "˙": "\u0307",
  "¨": "\u0308", "˚": "\u030a", "˝": "\u030b", "ˇ": "\u030c", "¸": "\u0327", "˛": "\u0328",
};

const gapBetween = (a: Glyph, b: Glyph): number => Math.max(a.left - b.right, b.left - a.right) / Math.max(a.size, b.size);
const isLevel = (a: Glyph, b: Glyph): boolean => Math.abs(a.baseline - b.baseline) < 0.06 * a.size;

/** Accents and vowel signs are drawn above or below their letter, before or after it. They become part of it. */
function joinMarks(glyphs: Glyph[]): Glyph[] {
  const isMark = ({ text }: Glyph): boolean => text in ACCENTS || /^\p{Mn}+$/u.test(text);
  return glyphs.filter((glyph, at) => {
    if (!isMark(glyph)) return true;
    const isAccent = glyph.text in ACCENTS;
    const isBase = (other?: Glyph, reach = 0): boolean =>
      other !== undefined && !isMark(other) && Math.abs(other.baseline - glyph.baseline) < glyph.size &&
      Math.abs(middleX(other) - middleX(glyph)) <= widthOf(other) / 2 + reach * glyph.size;
    const near = [-1, 1, -2, 2].map((step) => glyphs[at + step]);
    const isInOrder = !isAccent && !isRightToLeft(glyph.text);
    const base = (isInOrder ? undefined : near.find((other) => isBase(other))) ?? (isAccent ? undefined : near.toSorted((a, b) => Number(b === near[0] || b === near[2]) - Number(a === near[0] || a === near[2])).find((other) => isBase(other, 0.6)));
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

/** Glyphs that follow one another in the file and on the page. They are put in order from left to right. */
function splitIntoWords(stretch: Glyph[]): Word[] {
  const spaced = new Set<Glyph>();
  const tracking = findTracking(stretch);
  const hasRightToLeft = stretch.some(({ text }) => isRightToLeft(text));
  for (const [at, glyph] of stretch.entries()) {
    const previous = stretch[at - 1];
    if (!previous || !glyph.space) continue;
    const least = glyph.space === "stored" ? (hasRightToLeft ? 0.05 : -0.2) : tracking + 0.07;
    if (hasRightToLeft && glyph.space === "inferred") continue;
    if (gapBetween(glyph, previous) > least) spaced.add(glyph.left > previous.left ? glyph : previous);
  }
  const ordered = hasRightToLeft ? stretch.toSorted((a, b) => middleX(a) - middleX(b)) : stretch;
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
    next && /^\p{Lu}$/u.test(word.text) && word.size > 2 * next.size && Math.abs(next.left - word.right) < next.size &&
    next.baseline < word.baseline - next.size / 2 && next.baseline > word.top;
  return isInitial ? placeText(word.text, word.left, next.left, next.baseline, next.size) : word;
}

export function makeWords(glyphs: Glyph[]): Word[] {
  const follows = (glyph: Glyph, previous: Glyph): boolean =>
    Math.abs(glyph.baseline - previous.baseline) < 0.6 * glyph.size &&
    (isRightToLeft(glyph.text + previous.text) || (gapBetween(glyph, previous) < 0.75 && glyph.right > previous.left));
  const words = toRuns(joinMarks(glyphs), follows).flatMap(splitIntoWords);
  return words.map((word, at) => liftInitial(word, words[at + 1]));
}
