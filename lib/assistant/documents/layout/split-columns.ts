// Finds text that is set in columns, so that each is read to its end. The columns of a table are left together.
import { isFigure, startsMidSentence, wraps } from "./describe-text";
import { joinPhrases, toLines } from "./find-phrases";
import { boxAround, type Span, widthOf } from "./geometry";
import { bestOf, median, shareOf, toRuns } from "./lists";
import type { Line, Phrase } from "./page";
import { splitByDrawing, TALLEST_ROW } from "./split-by-drawing";

/** An empty strip that runs down through the lines from `start` to before `end`. */
type Gutter = Span & { start: number; end: number };
type Sides = [Phrase[], Phrase[]];

const MAX_DEPTH = 8;
/** Only so many of the longest gutters are followed and tried. */
const MAX_GUTTERS = 24;
const MIN_LINES = 3;

/** In font sizes. */
const NARROWEST_GUTTER = 0.7;
const NARROWEST_PROSE = 9;

function findGaps({ phrases }: Line): Span[] {
  let left = -Infinity;
  const gaps = phrases.map((phrase) => {
    const gap = { left, right: phrase.left };
    left = Math.max(left, phrase.right);
    return gap;
  });
  return [...gaps, { left, right: Infinity }];
}

function findGutters(lines: Line[]): Gutter[] {
  const narrowest = NARROWEST_GUTTER * median(lines.map(({ size }) => size));
  const ended: Gutter[] = [];
  let open: Gutter[] = [];
  for (const [at, line] of lines.entries()) {
    const gaps = findGaps(line).filter((gap) => widthOf(gap) >= narrowest);
    const narrowed = open.flatMap((gutter) => {
      const parts = gaps
        .map(({ left, right }) => ({ left: Math.max(left, gutter.left), right: Math.min(right, gutter.right) }))
        .filter((part) => widthOf(part) >= narrowest);
      if (parts.length === 0) ended.push(gutter);
      return parts.map((part) => ({ ...part, start: gutter.start, end: at + 1 }));
    });
    const all = [...narrowed, ...gaps.map((gap) => ({ ...gap, start: at, end: at + 1 }))];
    const isNew = (gutter: Gutter, index: number): boolean =>
      !all
        .slice(0, index)
        .some(({ left, right }) => left <= gutter.left + narrowest && right >= gutter.right - narrowest);
    open = all
      .slice(0, 4 * MAX_GUTTERS)
      .filter(isNew)
      .slice(0, MAX_GUTTERS);
  }
  return [...ended, ...open]
    .filter((gutter) => gutter.end - gutter.start >= MIN_LINES && Number.isFinite(widthOf(gutter)))
    .sort((a, b) => b.end - b.start - (a.end - a.start))
    .slice(0, MAX_GUTTERS);
}

function toSides(lines: Line[], gutter: Span): Sides {
  const phrases = lines.flatMap((line) => line.phrases);
  return [phrases.filter(({ left }) => left < gutter.right), phrases.filter(({ left }) => left >= gutter.right)];
}

/** Of each line on either side, the text that is next to the gutter. Justified text has wide gaps of its own. */
function findNeighbours([left, right]: Sides): Sides {
  const toStretches = ({ phrases }: Line): Phrase[] =>
    toRuns(phrases, (phrase, previous) => phrase.left - previous.right < 2 * phrase.size).map(joinPhrases);
  return [
    toLines(left).flatMap((line) => toStretches(line).slice(-1)),
    toLines(right).flatMap((line) => toStretches(line).slice(0, 1)),
  ];
}

function isProse(lines: Phrase[]): boolean {
  const right = median(lines.map((line) => line.right));
  const runsOn = (line: Phrase, at: number): boolean =>
    widthOf(line) > NARROWEST_PROSE * line.size && wraps(line, lines[at + 1] ?? line, right) && !isFigure(line.text);
  return lines.length >= 2 && shareOf(lines.slice(0, -1), runsOn) >= 0.55;
}

const isRunningText = (lines: Phrase[]): boolean =>
  isProse(lines) && shareOf(lines, ({ text }) => startsMidSentence(text)) > 0.4;

/** A program draws one column of text after the other, but a table row by row. */
function isDrawnInTurn([left, right]: Sides): boolean {
  const drawn = [...left, ...right].sort((a, b) => a.order - b.order);
  const onLeft = new Set(left);
  const turns = toRuns(drawn, (phrase, previous) => onLeft.has(phrase) === onLeft.has(previous)).length;
  return turns <= 2 + Math.min(left.length, right.length) / 4;
}

const toBlocks = (lines: Line[]): Line[][] => toRuns(lines, (line, above) => line.top - above.bottom < 1.1 * line.size);

function areColumns(lines: Line[], gutter: Span): boolean {
  const sides = toSides(lines, gutter);
  const neighbours = findNeighbours(sides);
  const [fewer, more] = neighbours.map(({ length }) => length).sort((a, b) => a - b) as [number, number];
  if (fewer === 0 || more < MIN_LINES) return false;
  if (!isDrawnInTurn(sides)) {
    const hasRows = toBlocks(lines).length > Math.max(2, lines.length / 6);

    return neighbours.every(isRunningText) && !hasRows;
  }
  if (neighbours.every(isProse) || neighbours.some((side) => side.length >= 5 && isRunningText(side))) return true;
  const figures = Math.max(...sides.map((side) => shareOf(side, ({ text }) => isFigure(text))));
  if (figures > 0.7) return false;
  const rows = lines.filter(({ left, right }) => left < gutter.left && right > gutter.right).length;
  const [narrower, wider] = sides.map((side) => widthOf(boxAround(side))).sort((a, b) => a - b) as [number, number];
  const isLikeIndex = fewer >= 12 && fewer !== more && figures < 0.3 && narrower > 0.7 * wider;
  return (more >= 6 && neighbours.some(isProse)) || rows < 0.6 * fewer || isLikeIndex;
}

/** A gutter may run on into a page's head and foot, or into a table above or below the columns. */
function trim(lines: Line[], gutter: Span): Line[] {
  const blocks = toBlocks(lines);
  const longest = Math.max(...blocks.map(({ length }) => length));
  const belongs = (block: Line[]): boolean => {
    const sides = toSides(block, gutter);
    if (block.length === longest) return true;
    if (sides.some(({ length }) => length === 0)) return true;
    return block.length > 1 && (isDrawnInTurn(sides) || findNeighbours(sides).every(isProse));
  };
  return blocks.slice(blocks.findIndex(belongs), blocks.findLastIndex(belongs) + 1).flat();
}

/** The lines along a gutter that are set in columns, if any are. */
function findColumnLines(lines: Line[], gutter: Span): Line[] | undefined {
  const isOnRight = ([line]: Line[]): boolean => line !== undefined && line.left >= gutter.right;
  const parts = toRuns(splitByDrawing(lines), (part) => part.length === 1 && isOnRight(part)).map((run) => run.flat());
  const longest = bestOf(parts, ({ length }) => length) ?? [];
  const [, right] = toSides(longest, gutter);
  const isLikeRow = (part: Line[] = []): boolean => {
    const [otherLeft, otherRight] = toSides(part, gutter);
    const hasSameEdge = (other: Phrase): boolean =>
      right.some(
        (phrase) =>
          Math.min(Math.abs(phrase.left - other.left), Math.abs(phrase.right - other.right)) < 0.1 * other.size,
      );
    return otherLeft.length > 0 && shareOf(otherRight, hasSameEdge) >= 0.5;
  };
  const at = parts.indexOf(longest);
  const below = parts[at + 1]?.flatMap((line) => line.phrases) ?? [];
  const isHead = below.length > 2 && shareOf(below, ({ text }) => isFigure(text)) > 0.5;
  const isRow = longest.length <= TALLEST_ROW && (isHead || isLikeRow(parts[at - 1]) || isLikeRow(parts[at + 1]));
  if (!isRow && areColumns(longest, gutter)) return longest;
  if (longest.length >= MIN_LINES) return undefined;
  // The lines were drawn across the whole page, so only figures show where a table begins.
  const hasFigure = ({ phrases }: Line): boolean => phrases.some(({ text }) => isFigure(text));
  const text =
    bestOf(
      toRuns(lines, (line, above) => !hasFigure(line) && !hasFigure(above)),
      ({ length }) => length,
    ) ?? [];
  return text.length > 0.6 * lines.length && areColumns(text, gutter) ? text : undefined;
}

/** Parts of a page that each read from top to bottom, in the order in which they are read. */
export function splitColumns(phrases: Phrase[], depth = 0): Line[][] {
  const lines = toLines(phrases);
  for (const gutter of depth < MAX_DEPTH ? findGutters(lines) : []) {
    const beside = findColumnLines(trim(lines.slice(gutter.start, gutter.end), gutter), gutter);
    if (!beside) continue;
    const start = lines.indexOf(beside[0] as Line);
    const [above, below] = [lines.slice(0, start), lines.slice(start + beside.length)].map((part) =>
      part.flatMap((line) => line.phrases),
    ) as Sides;
    return [above, ...toSides(beside, gutter), below].flatMap((part) => splitColumns(part, depth + 1));
  }
  return lines.length > 0 ? [lines] : [];
}
