import { tableRow, tableRule } from "../markdown";
import { alignCells, CELL_CHARACTERS, findColumns } from "./align-cells";
import { type Block, type Flow, joinBlocks } from "./flow";

/** `column` is the first column of the table's grid that the cell covers. */
export type Cell = { column: number; blocks: Block[] };

/** Gives a line for each row that has text. Columns without any text are dropped. */
export function layOutTable(flow: Flow, allRows: Cell[][]): Block[] {
  const rows = allRows
    .map((cells) => cells.filter(({ blocks }) => blocks.length > 0))
    .filter((cells) => cells.length > 0);
  const columns = findColumns(rows);
  // One column is only a frame around paragraphs.
  if (columns.length < 2) return rows.flat().flatMap(({ blocks }) => blocks);
  flow.count(rows.length * columns.length * CELL_CHARACTERS);
  return rows.map((cells, at) => {
    const line = tableRow(alignCells(cells, columns, ({ blocks }) => joinBlocks(blocks)));
    const page = cells[0]?.blocks[0]?.page ?? 1;
    return at === 0 ? { text: `${line}\n${tableRule(columns.length)}`, page } : { text: line, page, kind: "row" };
  });
}
