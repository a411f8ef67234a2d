import { emailSchema, toNarrowForms } from "@/lib/core/text/schema";
import { readListCell } from "./read-list-cell";
import { splitListLine } from "./split-list-line";

export type ListedAddress = { email: string; isValid: boolean };
type Line = { text: string; cells: string[] };

/** A bullet, or a number as in "1. ", "(1) ", "1)" and "1 ". */
const LIST_MARK = /^\s*(?:[^\p{L}\p{Nd}\s"'<([@_]{1,3}\s+|\(?\d{1,4}[.)]\s+|\d{1,4}\)|\d{1,4}\s+|o\s+|[–—◦▪●・])/u;
const LOWER_CASE_WORD = /^[a-z][a-z\d_+-]*$/;
const DOTTED_WORD = /^(?!www\.)[\w+'.-]+\.[a-z]{2,}$/;

/** In a pasted list, "sam@example" and "sam.@example.com" are slips, though browsers take both. */
const listedEmailSchema = emailSchema.refine(
  (email) => /(\.[a-z][a-z\d-]+|@localhost)$/.test(email) && !/^\.|\.[.@]/.test(email),
);

function toLines(text: string): string[] {
  const plain = toNarrowForms(text)
    .replace(/\p{Cf}/gu, "")
    .replace(/[、،]/g, ",")
    .replace(/[“”„«»「」]/g, '"')
    .replace(/[‘’]/g, "'")
    .replaceAll("؛", ";")
    // A quoted name may hold anything, even commas and another address.
    .replace(/"[^"\n]*" {0,3}</g, "<");
  const lines = plain.split(/[\r\n\v\u2028\u2029]/).filter((line) => line.trim());
  // "1.sam@example.com" could be an address, but not if the next line begins with "2.".
  const isNumbered = ["1.", "2."].every((start) => lines.some((line) => line.startsWith(start)));
  return lines.map((line) => (isNumbered ? line.replace(/^\d+\./, "") : line).replace(LIST_MARK, ""));
}

/** A bare "@ann" is a handle. */
const hasAt = (cell: string): boolean => cell.includes("@") && !/^@\w+$/.test(cell);

/** One address among other things about its person. */
const isRow = (cells: string[]): boolean => cells.length > 1 && cells.filter(hasAt).length === 1;

/** Among addresses, a word in lower case is more likely one that has lost its @ than a name. */
function readEntries(cells: string[]): string[] {
  const isPair = cells.length === 2;
  return cells.flatMap((cell, index) => {
    if (DOTTED_WORD.test(cell)) return cell;
    if (!LOWER_CASE_WORD.test(cell)) return readListCell(cell);
    const next = cells[index + 1] ?? "";
    const isName = /^[^<]+</.test(next) || (isPair && next.startsWith(cell));
    return isName ? [] : cell;
  });
}

function readLine({ text, cells }: Line, isTable: boolean): string[] {
  if (isTable && cells.some(hasAt)) return cells.filter(hasAt).flatMap(readListCell);
  // A row whose address is missing would leave its person out in silence.
  if (isTable && /[\t,;|]/.test(text) && /\p{L}/u.test(text)) return [text.trim()];
  if (!isRow(cells)) return readEntries(cells);
  if (text.includes("\t")) return cells.filter(hasAt).flatMap(readListCell);
  if (cells.length > 2) return readEntries(cells.filter((cell) => !LOWER_CASE_WORD.test(cell)));
  // In "ann,lee@example.com" the comma may stand for a dot. In "ann,ann@example.com" it follows a name.
  return /^([a-z.]+),(?!\1)[\w.+-]+@/.test(text) ? [text.trim()] : readEntries(cells);
}

/** In any language, a header has only words, and as many cells as the row below it. */
function isHeader(text: string, below: string): boolean {
  if (/@|\.[a-z]{2}/.test(text)) return false;
  return /mail/i.test(text) || splitListLine(text).length >= Math.max(2, splitListLine(below).length);
}

/**
 * Each address of a pasted list once, in order. Names, headers and bullets are passed over. What was meant as an address
 * and is none is kept, so that it can be reported.
 */
export function parseAddressList(pasted: string): ListedAddress[] {
  const texts = toLines(pasted);
  const [first, second] = texts;
  const header = first && second && isHeader(first, second) ? texts.shift() : undefined;
  const columns = header?.includes(",") ? header.split(",").length : undefined;
  const lines = texts.map((text) => ({ text, cells: splitListLine(text, columns) }));
  const rows = lines.filter(({ cells }) => isRow(cells)).length;
  const isTable = splitListLine(header ?? "").length > 1 || (rows > 1 && rows > lines.length / 2);
  const entries = lines.flatMap((line) => readLine(line, isTable));

  const listed = new Map<string, ListedAddress>();
  for (const entry of new Set(entries.length > 0 ? entries : lines.flatMap(({ cells }) => cells))) {
    const parsed = listedEmailSchema.safeParse(entry);
    const email = parsed.data ?? entry.slice(0, 254).toWellFormed();
    listed.set(email, { email, isValid: parsed.success });
  }
  return [...listed.values()];
}
