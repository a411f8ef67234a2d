import { formatNumber } from "../office/format-number";
import { readSymbols } from "../office/read-symbols";
import { BULLET } from "./paragraph";

/** How one level of a list is numbered. */
export type Level = {
  /** One of the names that `formatNumber` takes. */
  format: string;
  start: number;
  /** The label in parts. A number stands for the count at that depth, so "1.2)" comes from `[0, ".", 1, ")"]`. */
  pattern: (string | number)[];
  /** An item above this depth starts the level again. It is the level's own depth unless it is set. */
  restartsAbove?: number;
  /** Every count in the label is in digits, as in "Section 1.01" under "Article I". */
  isLegal?: boolean;
};

/** The counts that a list has reached, by depth. */
export type Counts = (number | undefined)[];

/** Every bullet becomes a dash. The box or the tick of a checklist is kept after it. */
export function bulletLevel(sign: string, font: string | undefined): Level {
  const shown = readSymbols(sign, font);
  return { format: "bullet", start: 1, pattern: [/^[☐☑☒✓✔✗✘]$/.test(shown) ? `${BULLET} ${shown}` : BULLET] };
}

/** Splits a pattern such as "%1.%2)" at `placeholder`, whose group is a level's number. */
export const parsePattern = (pattern: string, placeholder: RegExp): Level["pattern"] =>
  pattern.split(placeholder).map((part, at) => (at % 2 === 1 ? Number(part) - 1 : part));

/** Counts one more item at this depth, or gives it the number `restart`, and returns its label. */
export function countItem(counts: Counts, levels: (Level | undefined)[], depth: number, restart?: number): string {
  const startOf = (at: number): number => levels[at]?.start ?? 1;
  const before = counts[depth];
  counts[depth] = restart ?? (before === undefined ? startOf(depth) : before + 1);
  // If a list begins with 1.1, its next item at the top level is 2.
  for (let above = 0; above < depth; above++) counts[above] ??= startOf(above);
  for (let below = depth + 1; below < counts.length; below++)
    if (depth < (levels[below]?.restartsAbove ?? below)) counts[below] = undefined;

  const { pattern = [], isLegal } = levels[depth] ?? {};
  const show = (at: number): string => {
    const format = levels[at]?.format ?? "decimal";
    return formatNumber(counts[at] ?? startOf(at), isLegal && format !== "decimalZero" ? "decimal" : format);
  };
  return pattern
    .map((part) => (typeof part === "string" ? part : show(part)))
    .join("")
    .trim();
}
