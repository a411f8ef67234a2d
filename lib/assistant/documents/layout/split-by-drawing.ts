import { toRuns } from "./lists";
import type { Line } from "./page";

/** In lines. What is drawn in one go and is taller is not taken for a row of a table. */
export const TALLEST_ROW = 12;

/** Splits the lines wherever all that is above was drawn before all that is below, as it is between a table's rows. */
export function splitByDrawing<L extends Line>(lines: L[]): L[][] {
  const ordersOf = ({ phrases }: Line): number[] => phrases.map(({ order }) => order).sort((a, b) => a - b);
  const firstFrom = new Map<Line, number>();
  let [first, last] = [Infinity, -Infinity];
  for (const line of lines.toReversed()) {
    first = Math.min(first, ordersOf(line)[0] ?? first);
    firstFrom.set(line, first);
  }
  return toRuns(lines, (line, above) => {
    last = Math.max(last, ordersOf(above).at(-1) ?? last);
    return last > (firstFrom.get(line) ?? last);
  });
}
