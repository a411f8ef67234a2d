import type { Row, Table } from "@/lib/assistant/documents/reading";
import { MAX_TITLE_CHARACTERS } from "@/lib/assistant/knowledge/schema";
import { toOneLine, toStorableText } from "@/lib/core/text/schema";
import { type Choice, type Columns, findColumns } from "./find-columns";
import type { Pair, SheetLayout, SkippedRow } from "./schema";

export type Listing = { pairs: Pair[]; skipped: SkippedRow[]; sheets: SheetLayout[]; notes: string[] };
type Found = Pair & { sheet?: string; row: number };

const SHOWN_CHARACTERS = 60;

function describeLayout({ sheet, rows }: Table, { question, answer, header, isNamed }: Columns): SheetLayout {
  const shown = header ?? rows.find(({ cells }) => cells[question] && cells[answer]);
  return {
    sheet,
    columns: shown?.cells.map((cell) => toOneLine(cell.slice(0, SHOWN_CHARACTERS).toWellFormed())) ?? [],
    questionColumn: question + 1,
    answerColumn: answer + 1,
    hasHeadings: header !== undefined,
    isGuessed: !isNamed,
  };
}

/** As many cells as the headings, or else as most rows have. */
function findWidth(rows: Row[], header: Row | undefined): number {
  if (header) return header.cells.length;
  const widths = rows.map(({ cells }) => cells.length).filter((width) => width > 1);
  return widths.sort((one, other) => one - other)[Math.floor((widths.length - 1) / 2)] ?? 0;
}

function findFault({ question, answer, sheet }: Found, earlier: Found | undefined): string | undefined {
  if (!question) return "It has no question.";
  if (!answer) return "It has no answer.";
  if (question.length > MAX_TITLE_CHARACTERS)
    return `Its question is longer than ${MAX_TITLE_CHARACTERS.toLocaleString("en")} characters.`;
  if (!earlier) return undefined;
  const place = `row ${earlier.row}${earlier.sheet === sheet ? "" : ` of ${earlier.sheet}`}`;
  return earlier.answer === answer ? `It repeats ${place}.` : `Its question has another answer in ${place}.`;
}

function findFaultOfShape({ number, cells }: Row, { header, question }: Columns, width: number): string | undefined {
  if (header && number < header.number) return "It stands above the headings.";
  if (cells[question] && cells[question] === header?.cells[question]) return "It repeats the headings.";
  // Importing it would cut its answer off at the first comma.
  if (cells.findLastIndex(Boolean) >= width)
    return "It has more cells than the table has columns. Put quotation marks around a text that holds the separator.";
  return undefined;
}

/** The pairs in a file's tables. Each other row, but for the headings, is listed with the reason. */
export function listPairs(tables: Table[], choice: Choice): Listing {
  const listing: Listing = { pairs: [], skipped: [], sheets: [], notes: [] };
  const byQuestion = new Map<string, Found>();
  const layouts = tables.map((table) => ({ table, columns: findColumns(table.rows, choice) }));
  // Beside a sheet with headings, one that holds other things is not guessed at.
  const needsNames = tables.some(({ rows }) => findColumns(rows, {})?.isNamed);
  for (const { table, columns } of layouts) {
    const { sheet, rows } = table;
    if (!columns || (needsNames && !columns.isNamed && tables.length > 1)) {
      listing.notes.push(`The sheet ${sheet} was left out, since it has no columns headed Question and Answer.`);
      continue;
    }
    listing.sheets.push(describeLayout(table, columns));
    const width = findWidth(rows, columns.header);
    for (const row of rows.filter((other) => other !== columns.header)) {
      const read = (column: number): string => toStorableText(row.cells[column] ?? "").trim();
      const pair = { question: toOneLine(read(columns.question)), answer: read(columns.answer) };
      const found = { ...pair, sheet, row: row.number };
      const reason = findFaultOfShape(row, columns, width) ?? findFault(found, byQuestion.get(pair.question));
      if (reason) listing.skipped.push({ sheet, row: row.number, reason });
      else {
        byQuestion.set(pair.question, found);
        listing.pairs.push(pair);
      }
    }
  }
  return listing;
}
