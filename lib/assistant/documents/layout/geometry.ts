/** A rectangle on a page as it is shown, with y growing downwards. The unit is the page's own: points or pixels. */
export type Box = { left: number; top: number; right: number; bottom: number };

/** A stretch from left to right, such as a column. */
export type Span = Pick<Box, "left" | "right">;

export const widthOf = ({ left, right }: Span): number => right - left;
export const heightOf = ({ top, bottom }: Box): number => bottom - top;
export const middleX = ({ left, right }: Span): number => (left + right) / 2;
export const middleY = ({ top, bottom }: Box): number => (top + bottom) / 2;
export const overlap = (a: Span, b: Span): boolean => a.left < b.right && b.left < a.right;

export const holdsMiddleOf = (outer: Box, inner: Box): boolean =>
  middleX(inner) >= outer.left &&
  middleX(inner) <= outer.right &&
  middleY(inner) >= outer.top &&
  middleY(inner) <= outer.bottom;

export const grow = ({ left, top, right, bottom }: Box, x: number, y: number): Box => ({
  left: left - x,
  top: top - y,
  right: right + x,
  bottom: bottom + y,
});

export function boxAround(boxes: Box[]): Box {
  const around = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const box of boxes) {
    around.left = Math.min(around.left, box.left);
    around.top = Math.min(around.top, box.top);
    around.right = Math.max(around.right, box.right);
    around.bottom = Math.max(around.bottom, box.bottom);
  }
  return around;
}

/** Gives a search for the items whose middle is in a box. It looks only at those at the box's height. */
export function indexBoxes<Item extends Box>(items: Item[]): (box: Box) => Item[] {
  const sorted = items.toSorted((a, b) => middleY(a) - middleY(b));
  const countAbove = (y: number): number => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const half = (low + high) >> 1;
      if (middleY(sorted[half] as Item) < y) low = half + 1;
      else high = half;
    }
    return low;
  };
  return (box) => sorted.slice(countAbove(box.top), countAbove(box.bottom)).filter((item) => holdsMiddleOf(box, item));
}
