/** Splits a list where `belongs` says that an item does not go with the run before it. No run is empty. */
export function toRuns<Item>(
  items: Item[],
  belongs: (item: Item, previous: Item, run: [Item, ...Item[]]) => boolean,
): [Item, ...Item[]][] {
  const runs: [Item, ...Item[]][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && belongs(item, run.at(-1) as Item, run)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

export const sumOf = <Item>(items: Item[], measure: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + measure(item), 0);

/** The part of the items that pass, from 0 to 1. */
export const shareOf = <Item>(items: Item[], passes: (item: Item, at: number) => boolean): number =>
  items.filter(passes).length / Math.max(items.length, 1);

export const median = (numbers: number[]): number => numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? 0;

/** The first of the items with the highest score. */
export function bestOf<Item>(items: Iterable<Item>, score: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  let highest = -Infinity;
  for (const item of items) {
    const scored = score(item);
    if (scored > highest) [best, highest] = [item, scored];
  }
  return best;
}
