// A table on its way to a spreadsheet, by the clipboard or as a file.
import type { Tokens } from "marked";
import type { Copied } from "@/components/ui/write-clipboard";
import { BYTE_ORDER_MARK, keepAsText } from "@/lib/core/spreadsheets/schema";
import { escapeHtml, wrapTable } from "./write-html";
import { readCells } from "./write-text";

/** Such as -1,200.50, -$3 or +4 %, or a dash for an empty cell. None of these can be a formula. */
const SIGNED_FIGURE = /^(?:-\p{Sc}?\d[\d.,'\s]*[\p{Sc}%]?|\+\d[\d.,]*\s?%|-)$/u;

function guard(cell: string): string {
  // Spreadsheets do not read the typographic minus.
  const figure = cell.replace(/^−/, "-");
  return SIGNED_FIGURE.test(figure) ? figure : keepAsText(cell);
}

const quote = (cell: string): string => (/[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

export function writeTableCsv(table: Tokens.Table): string {
  const lines = readCells(table).map((cells) => `${cells.map(guard).map(quote).join(",")}\r\n`);
  return BYTE_ORDER_MARK + lines.join("");
}

export function writeTableCopy(table: Tokens.Table): Copied {
  // A line break would start a new row.
  const rows = readCells(table).map((cells) => cells.map((cell) => guard(cell.replace(/\s+/g, " "))));
  const writeRow = (cells: string[], place: number): string =>
    cells.map((cell) => (place === 0 ? `<th>${escapeHtml(cell)}</th>` : `<td>${escapeHtml(cell)}</td>`)).join("");
  // A spreadsheet takes an opening quotation mark for the start of a quoted cell.
  const lines = rows.map((cells) => cells.map((cell) => (cell.startsWith('"') ? quote(cell) : cell)).join("\t"));
  return { text: lines.join("\n"), html: wrapTable(rows.map(writeRow)) };
}
