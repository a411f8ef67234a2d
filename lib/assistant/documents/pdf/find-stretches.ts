// A stretch is the glyphs that stand close together on one line, from left to right.
import { boxAround, middleX, widthOf } from "../layout/geometry";
import { toRuns } from "../layout/lists";
import { isRightToLeft } from "../layout/order-for-reading";
import { type Glyph, isSpace } from "./read-glyphs";

/** The widest gap between the letters of a word, in font sizes. */
export const WIDEST_TRACKING = 0.75;
const MIN_LEADER = 5;

/** In font sizes. It is negative if they overlap. */
export const gapBetween = (a: Glyph, b: Glyph): number =>
  Math.max(a.left - b.right, b.left - a.right) / Math.max(a.size, b.size);

const isRepeat = (glyph: Glyph, left?: Glyph): boolean =>
  glyph.text === left?.text && Math.abs(glyph.left - left.left) < widthOf(glyph) / 3;

const dropRepeats = (glyphs: Glyph[]): Glyph[] => glyphs.filter((glyph, at) => !isRepeat(glyph, glyphs[at - 1]));

/** A row of dots only leads the eye across a gap, as in a table of contents. */
function dropLeaders(glyphs: Glyph[]): Glyph[] {
  const isDot = ({ text }: Glyph): boolean => text === "." || text === "…" || text === "·";
  const runs = toRuns(
    glyphs,
    (glyph, left, [first]) => isDot(first) && (isDot(glyph) || isSpace(glyph)) && gapBetween(glyph, left) < 1,
  );
  return runs.filter((run) => run.length < MIN_LEADER || run.filter(isDot).length < MIN_LEADER).flat();
}

/** Splits the glyphs where the file goes on somewhere else. */
function splitAtJumps(glyphs: Glyph[]): Glyph[][] {
  const isLevel = (glyph: Glyph, previous: Glyph): boolean =>
    Math.abs(glyph.baseline - previous.baseline) < 0.6 * glyph.size;
  return toRuns(glyphs, isLevel).flatMap((line) =>
    line.some(({ text }) => isRightToLeft(text))
      ? [line.sort((a, b) => middleX(a) - middleX(b))]
      : toRuns(
          line,
          (glyph, left) => gapBetween(glyph, left) < WIDEST_TRACKING && (middleX(glyph) > left.left || isSpace(left)),
        ),
  );
}

/** Makes one stretch of several that lie over each other, if their letters repeat or fill each other's gaps. */
function weave(stretches: Glyph[][]): Glyph[][] {
  if (stretches.length === 1) return stretches;
  const all = stretches.flat().sort((a, b) => middleX(a) - middleX(b));
  const covers = (a?: Glyph, b?: Glyph): boolean =>
    a !== undefined &&
    b !== undefined &&
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.6 * Math.min(widthOf(a), widthOf(b));
  const letters = dropRepeats(all.filter((glyph) => !isSpace(glyph)));
  if (letters.some((glyph, at) => covers(glyph, letters[at - 1]))) return stretches;
  const isCovered = (at: number): boolean =>
    [all[at - 1], all[at + 1]].some((other) => other && !isSpace(other) && covers(other, all[at]));
  return [dropRepeats(all.filter((glyph, at) => !isSpace(glyph) || !isCovered(at)))];
}

/** In the order of drawing. A printer driver may draw "1 7" and come back later to put the point into the gap. */
export function findStretches(glyphs: Glyph[]): Glyph[][] {
  const drawn = splitAtJumps(dropLeaders(glyphs)).map((stretch) => ({
    ...boxAround(stretch),
    stretch: dropRepeats(stretch),
  }));
  const lines = Map.groupBy(
    drawn,
    ({ stretch: [first] }) => first && `${Math.round(first.baseline)} ${first.size.toFixed(1)}`,
  );
  const woven = [...lines.values()].flatMap((line) => {
    let right = -Infinity;
    const piles = toRuns(
      line.toSorted((a, b) => a.left - b.left),
      (next, previous) => {
        right = Math.max(right, previous.right);
        return next.left < right - 1;
      },
    );
    return piles.flatMap((pile) => weave(pile.map(({ stretch }) => stretch)));
  });
  return woven.sort(([a], [b]) => (a?.index ?? 0) - (b?.index ?? 0));
}
