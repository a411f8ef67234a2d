/** NaN stands for a figure that could not be had. */
const figure = (value: number, digits: number, unit: string) =>
  Number.isFinite(value) ? `${value.toFixed(digits)}${unit}` : "n/a";

export const ms = (value: number) => figure(value, 1, " ms");
export const mb = (value: number) => figure(value, 0, " MB");
export const ratio = (value: number, base = Number.NaN) => figure(value / base, 2, "×");

/** A Markdown table whose first column is a label and whose others are figures, padded as the formatter would. */
export function table(head: string[], rows: string[][]) {
  const widths = head.map((_, column) => Math.max(3, ...[head, ...rows].map((cells) => cells[column]?.length ?? 0)));
  const rule = widths.map((width, column) => (column === 0 ? "-" : ":").padStart(width, "-"));
  const pad = (cells: string[]) =>
    widths.map((width, column) => (cells[column] ?? "")[column === 0 ? "padEnd" : "padStart"](width));
  return [head, rule, ...rows].map((cells) => `| ${pad(cells).join(" | ")} |`).join("\n");
}
