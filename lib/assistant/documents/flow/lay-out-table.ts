import { tableRow, tableRule } from "../markdown";
import { type Block, type Flow, joinBlocks } from "./flow";

/** `column` is the first column of the table's grid that the cell covers. */
export type Cell = { column: number; blocks: Block[] };

/** The least that a cell adds to its row. */
const CELL_CHARACTERS = " | ".length;

/** Gives a line for each row that has text. Columns without any text, of which a grid often has many, are dropped. */
export function layOutTable(flow: Flow, allRows: Cell[][]): Block[] {
  const rows = allRows
    .map((cells) => cells.filter(({ blocks }) => blocks.length > 0))
    .filter((cells) => cells.length > 0);
  const columns = [...new Set(rows.flat().map(({ column }) => column))].sort((one, other) => one - other);
  // One column is only a frame around paragraphs.
  if (columns.length < 2) return rows.flat().flatMap(({ blocks }) => blocks);
  flow.count(rows.length * columns.length * CELL_CHARACTERS);
  return rows.map((cells, at) => {
    const texts = new Map(cells.map(({ column, blocks }) => [column, joinBlocks(blocks)]));
    const line = tableRow(columns.map((column) => texts.get(column) ?? ""));
    const page = cells[0]?.blocks[0]?.page ?? 1;
    return at === 0 ? { text: `${line}\n${tableRule(columns.length)}`, page } : { text: line, page, kind: "row" };
  });
}
