// Tables whose columns have rules between them.
import { MAX_COLUMNS } from "./find-columns";
import { toLines } from "./find-phrases";
import { type Box, boxAround, grow, heightOf, indexBoxes, middleX, overlap, type Span, widthOf } from "./geometry";
import { median, shareOf, toRuns } from "./lists";
import type { Line, Phrase } from "./page";

export type Grid = { box: Box; lines: Line[]; columns: Span[] };

/** A page with more is a drawing. */
const MAX_RULES = 6000;

/** Groups the rules that touch, directly or through others. */
function connect(rules: Box[], reach: number): Box[][] {
  let groups: { box: Box; rules: Box[] }[] = [];
  const finished: Box[][] = [];
  for (const rule of rules.toSorted((a, b) => a.top - b.top)) {
    const grown = grow(rule, reach, reach);
    const touches = (other: Box): boolean => overlap(other, grown) && other.bottom > grown.top;
    const own = { box: rule, rules: [rule] };
    groups = groups.filter((group) => {
      if (group.box.bottom <= grown.top) finished.push(group.rules);
      else if (touches(group.box) && group.rules.findLast(touches)) {
        own.box = boxAround([own.box, group.box]);
        own.rules = group.rules.concat(own.rules);
      } else return true;
      return false;
    });
    groups.push(own);
  }
  return [...finished, ...groups.map((group) => group.rules)];
}

function findRuledColumns(rules: Box[], box: Box, size: number): Span[] {
  const uprights = rules.filter((rule) => heightOf(rule) > Math.max(widthOf(rule), size / 2));
  const edges = [box.left, ...uprights.map(middleX), box.right].sort((a, b) => a - b);
  const apart = toRuns(edges, (edge, previous) => edge - previous < size / 2).map(([edge]) => edge);
  return apart.slice(1).map((right, at) => ({ left: apart[at] as number, right }));
}

/** A frame around a page or a chart has rules too, but they do not set its text out in cells. */
function isTable({ lines, columns }: Grid, rules: Box[]): boolean {
  const columnsOf = ({ phrases }: Line): Set<number> =>
    new Set(phrases.map((phrase) => columns.findIndex(({ right }) => middleX(phrase) < right)));
  const [first, last] = [lines[0], lines.at(-1)];
  if (!first || !last || columns.length > MAX_COLUMNS) return false;
  return (
    rules.some((rule) => widthOf(rule) > heightOf(rule) && rule.top > first.baseline && rule.top < last.baseline) &&
    lines.some((line) => columnsOf(line).size > 1) &&
    shareOf(lines, (line) => columnsOf(line).size < line.phrases.length) < 0.5
  );
}

/** A table within another's frame is found first, and keeps its text. */
export function findGrids(phrases: Phrase[], rules: Box[]): Grid[] {
  if (rules.length > MAX_RULES) return [];
  const size = median(phrases.map((phrase) => phrase.size));
  const findWithin = indexBoxes(phrases);
  const groups = connect(rules, size / 4).map((group) => ({ group, box: boxAround(group) }));
  const taken = new Set<Phrase>();
  return groups
    .sort((a, b) => widthOf(a.box) * heightOf(a.box) - widthOf(b.box) * heightOf(b.box))
    .flatMap(({ group, box }) => {
      const within = findWithin(box);
      if (within.some((phrase) => taken.has(phrase))) return [];
      const columns = findRuledColumns(group, box, size);
      const grid = { box, lines: toLines(within), columns };
      if (!isTable(grid, group)) return [];
      for (const phrase of within) taken.add(phrase);
      return grid;
    });
}
