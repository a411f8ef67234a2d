// The marks that every format is written with, so that a model meets one notation.

/** Puts marks around the words, and leaves the spaces at either end outside them. */
function surround(text: string, before: string, after: string): string {
  const words = text.trim();
  return words ? text.replace(words, () => before + words + after) : text;
}

/** Without these, 10⁶ would read as 106, and a price with a footnote as ten times the price. */
export const raised = (text: string): string => surround(text, "^(", ")");
export const lowered = (text: string): string => surround(text, "_(", ")");
export const struckOut = (text: string): string => surround(text, "~~", "~~");

/** Something that is no part of the running text, as in `[Comment by Legal: too late]` or `[Deleted: thirty]`. */
export const aside = (label: string, text: string): string => surround(text, `[${label}: `, "]");

export const checkbox = (isTicked: boolean): string => (isTicked ? "☒" : "☐");

export const heading = (level: number, text: string): string =>
  `${"#".repeat(Math.min(level, 6))} ${text.trim().replaceAll("\n", " ")}`;

/** `depth` counts from 0. `label` is the item's number as it is shown, or a dash. */
export const listItem = (depth: number, label: string, text: string): string =>
  `${"  ".repeat(depth)}${label} ${text.trim()}`;

export function link(text: string, address: string): string {
  const isSpeltOut = text.includes(address.replace(/^(https?:\/\/|mailto:|tel:)/, "").replace(/\/$/, ""));
  return isSpeltOut ? text : surround(text, "[", `](${address})`);
}

function toCell(text: string): string {
  const lines = text.split("\n").flatMap((line) => line.trim() || []);
  return lines.join("<br>").replaceAll("|", "\\|");
}

export const tableRow = (cells: string[]): string => `| ${cells.map(toCell).join(" | ")} |`;

/** The line under a table's first row. */
export const tableRule = (columns: number): string => tableRow(Array(columns).fill("---"));

/** Every row gets every column, so a value stays under its heading. A merged cell is followed by empty ones. */
export function table(rows: string[][]): string {
  const filled = rows.filter((cells) => cells.some((cell) => /\S/.test(cell)));
  const columns = filled.reduce((most, cells) => Math.max(most, cells.length), 0);
  const [first, ...rest] = filled.map((cells) => tableRow(Array.from({ length: columns }, (_, at) => cells[at] ?? "")));
  return first ? [first, tableRule(columns), ...rest].join("\n") : "";
}
