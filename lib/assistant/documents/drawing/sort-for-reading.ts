import type { Box } from "./shape";

type Placed = { box: Box };
type Direction = (box: Box) => [start: number, end: number];

/** Looking for gaps takes too long for more boxes than this, and such a drawing has no order to find. */
const MAX_BOXES = 300;

const down: Direction = ({ y, height }) => [y, y + height];
const across: Direction = ({ x, width }) => [x, x + width];

/** The items in this direction, each with the gap between it and all before it. An overlap is a negative gap. */
function measureGaps<Item extends Placed>(items: Item[], direction: Direction): { item: Item; gap: number }[] {
  let reach = Number.POSITIVE_INFINITY;
  return items
    .toSorted((one, other) => direction(one.box)[0] - direction(other.box)[0])
    .map((item, at) => {
      const [start, end] = direction(item.box);
      const gap = start - reach;
      reach = at === 0 ? end : Math.max(reach, end);
      return { item, gap };
    });
}

function cutAtWidestGap<Item extends Placed>(items: Item[], direction: Direction): { gap: number; parts: Item[][] } {
  const measured = measureGaps(items, direction);
  const gaps = measured.map(({ gap }) => gap);
  const gap = Math.max(...gaps);
  const at = Math.max(1, gaps.indexOf(gap));
  const sorted = measured.map(({ item }) => item);
  return { gap, parts: [sorted.slice(0, at), sorted.slice(at)] };
}

/** Three or more rows of one height, as in an agenda, are read row by row however far apart their columns are. */
function findEvenRows<Item extends Placed>(items: Item[]): Item[][] | undefined {
  const rows: Item[][] = [];
  for (const { item, gap } of measureGaps(items, down)) {
    if (rows.length === 0 || gap > -item.box.height / 4) rows.push([]);
    rows.at(-1)?.push(item);
  }
  const heights = rows.filter((row) => row.length > 1).map((row) => Math.max(...row.map(({ box }) => box.height)));
  return heights.length >= 3 && Math.max(...heights) < Math.min(...heights) * 1.2 ? rows : undefined;
}

/**
 * Puts boxes in the order in which a person reads them. What stands close together belongs together, so the page is cut
 * at its widest gap, and each side again. That keeps a column's heading with the text under it.
 */
export function sortForReading<Item extends Placed>(items: Item[]): Item[] {
  if (items.length < 2 || items.length > MAX_BOXES)
    return items.toSorted((one, other) => one.box.y - other.box.y || one.box.x - other.box.x);
  const rows = cutAtWidestGap(items, down);
  const columns = cutAtWidestGap(items, across);
  const hasColumns = columns.gap > rows.gap;
  return (hasColumns ? (findEvenRows(items) ?? columns.parts) : rows.parts).flatMap(sortForReading);
}
