/** `column` is the first column of the table's grid that the cell covers. */
type Placed = { column: number };

/** The least that a cell adds to its row. */
export const CELL_CHARACTERS = " | ".length;

/** The columns in which some cell begins, from left to right. A grid often has many others, which are dropped. */
export const findColumns = (rows: Placed[][]): number[] =>
  [...new Set(rows.flat().map(({ column }) => column))].sort((one, other) => one - other);

/** A row's text in each of these columns. It is empty where the row has no cell. */
export function alignCells<Cell extends Placed>(
  cells: Cell[],
  columns: number[],
  read: (cell: Cell) => string,
): string[] {
  const texts = new Map(cells.map((cell) => [cell.column, read(cell)]));
  return columns.map((column) => texts.get(column) ?? "");
}
