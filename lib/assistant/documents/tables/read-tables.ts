import { phrase } from "@/lib/core/infra/phrase";
import type { Draft } from "../draft";
import { isHtml } from "../html/read-html";
import { Archive } from "../office/archive";
import { findMainPart } from "../office/find-main-part";
import type { Table } from "../reading";
import { overLimit, Refusal } from "../refusal";
import { MAX_TABLE_COLUMNS, MAX_TABLE_ROWS } from "../schema";
import { readGrids } from "../sheets/read-xlsx";
import { sniffFormat } from "../sniff-format";
import { decodeFile, expectText } from "../text/decode-file";
import { readCsv } from "./read-csv";

const notATable = (): Refusal => new Refusal(phrase("files.errors.reasons.notATable"), "saveAsTable");

function* listTables(bytes: Buffer, name: string, draft: Draft): Generator<Table> {
  const format = sniffFormat(bytes);
  if (format === "Office") {
    const archive = new Archive(bytes);
    if (!/^xl\/.*\.xml$/.test(findMainPart(archive))) throw notATable();
    for (const { sheet, grid } of readGrids(archive, draft)) yield { sheet, rows: grid.listRows() };
  } else if (format === "text" && !isHtml(bytes, name)) {
    expectText(bytes, draft);
    const text = decodeFile(bytes, draft);
    draft.expect(text.length);
    yield { rows: readCsv(text, MAX_TABLE_ROWS + 1) };
  } else throw notATable();
}

/** The cells of a CSV file, or of each sheet of a workbook, for a caller that imports rows. */
export function readTables(bytes: Buffer, name: string, draft: Draft): Table[] {
  const tables: Table[] = [];
  let [rows, characters] = [0, 0];
  for (const table of listTables(bytes, name, draft)) {
    rows += table.rows.length;
    if (rows > MAX_TABLE_ROWS) throw overLimit(MAX_TABLE_ROWS, "rows");
    for (const { cells } of table.rows) {
      if (cells.findLastIndex(Boolean) >= MAX_TABLE_COLUMNS) throw overLimit(MAX_TABLE_COLUMNS, "columns");
      cells.splice(MAX_TABLE_COLUMNS);
      characters += cells.join("").length;
    }
    draft.expect(characters);
    if (table.rows.length > 0) tables.push(table);
  }
  return tables;
}
