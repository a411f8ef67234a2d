import { link, lowered, raised, struckOut } from "../markdown";

/** `shift` is 1 for raised text, -1 for lowered text and 0 for the rest. */
export type Marks = { shift: number; isStruck: boolean; address?: string | undefined };
export type Run = Marks & { text: string };

/** `alignment` is the value of a `vertAlign` in Word or Excel. */
export const shiftOf = (alignment: string | undefined): number =>
  alignment === "superscript" ? 1 : alignment === "subscript" ? -1 : 0;

/** Text that is moved by less than this many half points is only being lined up. */
const LEAST_RISE = 5;

export const shiftOfRise = (halfPoints: number): number =>
  Math.abs(halfPoints) < LEAST_RISE ? 0 : Math.sign(halfPoints);

function markRun({ text, shift, isStruck }: Run): string {
  const shifted = shift > 0 ? raised(text) : shift < 0 ? lowered(text) : text;
  return isStruck ? struckOut(shifted) : shifted;
}

/** Parts a list wherever `keyOf` changes from one item to the next. */
export function groupNeighbours<Item>(items: Item[], keyOf: (item: Item) => unknown): [Item, ...Item[]][] {
  const groups: [Item, ...Item[]][] = [];
  for (const item of items) {
    const group = groups.at(-1);
    if (group && keyOf(group[0]) === keyOf(item)) group.push(item);
    else groups.push([item]);
  }
  return groups;
}

/** Programs part text at each change of font and each spelling mistake. Neighbours with the same marks share them. */
export function markRuns(runs: Run[]): string {
  const markLink = (linked: [Run, ...Run[]]): string => {
    const text = groupNeighbours(linked, ({ shift, isStruck }) => `${shift} ${isStruck}`)
      .map((alike) => markRun({ ...alike[0], text: alike.map((run) => run.text).join("") }))
      .join("");
    return linked[0].address ? link(text, linked[0].address) : text;
  };
  return groupNeighbours(runs, ({ address }) => address)
    .map(markLink)
    .join("");
}
