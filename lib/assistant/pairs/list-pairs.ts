import type { Row, Table } from "@/lib/assistant/documents/reading";
import { MAX_TITLE_CHARACTERS } from "@/lib/assistant/knowledge/schema";
import { type Phrase, phrase } from "@/lib/core/infra/phrase";
import { toOneLine, toStorableText } from "@/lib/core/text/schema";
import { type Choice, type Columns, findColumns } from "./find-columns";
import type { Pair, SheetLayout, SkippedRow } from "./schema";

type Skipped = Omit<SkippedRow, "reason"> & { reason: Phrase };
export type Listing = { pairs: Pair[]; skipped: Skipped[]; sheets: SheetLayout[]; notes: Phrase[] };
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

function findFault({ question, answer, sheet }: Found, earlier: Found | undefined): Phrase | undefined {
  if (!question) return phrase("knowledge.errors.import.noQuestion");
  if (!answer) return phrase("knowledge.errors.import.noAnswer");
  if (question.length > MAX_TITLE_CHARACTERS)
    return phrase("knowledge.errors.import.longQuestion", { most: MAX_TITLE_CHARACTERS });
  if (!earlier) return undefined;
  const { row } = earlier;
  const place =
    earlier.sheet === sheet
      ? phrase("knowledge.errors.import.row", { row })
      : phrase("knowledge.errors.import.rowOfSheet", { row, sheet: earlier.sheet ?? "" });
  return phrase(`knowledge.errors.import.${earlier.answer === answer ? "repeats" : "otherAnswer"}`, { place });
}

function findFaultOfShape({ number, cells }: Row, { header, question }: Columns, width: number): Phrase | undefined {
  if (header && number < header.number) return phrase("knowledge.errors.import.aboveHeadings");
  if (cells[question] && cells[question] === header?.cells[question])
    return phrase("knowledge.errors.import.repeatsHeadings");
  // Importing it would cut its answer off at the first comma.
  if (cells.findLastIndex(Boolean) >= width) return phrase("knowledge.errors.import.tooManyCells");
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
      listing.notes.push(phrase("knowledge.errors.import.sheetLeftOut", { sheet: sheet ?? "" }));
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
