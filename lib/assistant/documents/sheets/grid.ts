import type { Draft } from "../draft";
import { tableRow, tableRule } from "../markdown";
import type { Row } from "../reading";
import { overLimit } from "../refusal";
import { MAX_TABLE_COLUMNS, MAX_TABLE_ROWS } from "../schema";
import { type Address, MAX_COLUMNS } from "./address";

export type Range = { first: Address; last: Address };

/** Texts by their column. */
type Cells = Map<number, string>;

const ascending = (one: number, other: number): number => one - other;

/** The visible cells of a sheet that hold something. Empty cells take no room, however many lie between the others. */
export class Grid {
  readonly #draft: Draft;
  readonly #rows = new Map<number, Cells>();
  readonly #hiddenRows = new Set<number>();
  readonly #hiddenColumns = new Uint8Array(MAX_COLUMNS + 1);
  #characters = 0;

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  hideRow(row: number): void {
    this.#hiddenRows.add(row);
  }

  hideColumns(first: number, last: number): void {
    this.#hiddenColumns.fill(1, first, last + 1);
  }

  /** Whether a cell that holds something can be seen. If not, the person is told. */
  admits({ row, column }: Address): boolean {
    if (this.#hiddenRows.has(row)) this.#draft.leaveOut("hiddenRows");
    else if (this.#hiddenColumns[column]) this.#draft.leaveOut("hiddenColumns");
    else return true;
    return false;
  }

  /** Gives a cell the text that `change` makes of its present one, which may be empty. */
  update(address: Address, change: (text: string) => string): void {
    const cells = this.#rows.get(address.row) ?? new Map();
    const before = cells.get(address.column) ?? "";
    const text = change(before);
    if (!text || !this.admits(address)) return;
    this.#rows.set(address.row, cells.set(address.column, text));
    this.#characters += text.length - before.length + (before ? 0 : 1);
    this.#draft.expect(this.#characters);
  }

  /** A merged cell shows its first value. The cells that it covers can still hold their old ones. */
  merge(ranges: Range[]): void {
    const waiting = ranges.toSorted((one, other) => other.first.row - one.first.row);
    const firsts = new Set(ranges.map(({ first }) => `${first.row} ${first.column}`));
    const coveredUntil = new Uint32Array(MAX_COLUMNS + 1);
    for (const [row, cells] of this.#sortRows()) {
      while ((waiting.at(-1)?.first.row ?? Number.POSITIVE_INFINITY) <= row) {
        const { first, last } = waiting.pop() as Range;
        coveredUntil.fill(last.row, first.column, last.column + 1);
      }
      for (const column of cells.keys())
        if ((coveredUntil[column] ?? 0) >= row && !firsts.has(`${row} ${column}`)) cells.delete(column);
      if (cells.size === 0) this.#rows.delete(row);
    }
  }

  /**
   * Writes the lines above the table, such as a title, and then the table. One empty row or column stands for any number
   * of them, so that two tables on a sheet stay apart.
   */
  write(): void {
    const rows = this.#sortRows();
    const start = this.#findHeader(rows);
    for (const [, cells] of rows.splice(0, start)) this.#draft.writeLine([...cells.values()].join(""));
    const columns = this.#chooseColumns(new Set(rows.flatMap(([, cells]) => [...cells.keys()])));
    for (const [at, [row, cells]] of rows.entries()) {
      const line = tableRow(columns.map((column) => cells.get(column) ?? ""));
      if (at > 0 && this.#isBlank(row - 1)) this.#draft.writeLine(tableRow(columns.map(() => "")));
      if (at > 0) this.#draft.writeLine(line);
      else this.#draft.write(`${line}\n${tableRule(columns.length)}`);
    }
  }

  /** The rows that hold something, all equally wide. One row past the limit shows that there are more. */
  listRows(): Row[] {
    const rows = this.#sortRows().slice(0, MAX_TABLE_ROWS + 1);
    const width = rows.reduce((most, [, cells]) => Math.max(most, ...cells.keys()), 0);
    if (width > MAX_TABLE_COLUMNS) throw overLimit(MAX_TABLE_COLUMNS, "columns");
    return rows.map(([number, cells]) => ({
      number,
      cells: Array.from({ length: width }, (_, at) => cells.get(at + 1) ?? ""),
    }));
  }

  #sortRows(): [row: number, cells: Cells][] {
    return [...this.#rows].sort(([one], [other]) => one - other);
  }

  #chooseColumns(filled: Set<number>): number[] {
    const followsGap = (column: number): boolean => !filled.has(column - 1) && !this.#hiddenColumns[column - 1];
    return [...filled]
      .sort(ascending)
      .flatMap((column, at) => (at > 0 && followsGap(column) ? [column - 1, column] : column));
  }

  #isBlank(row: number): boolean {
    return !this.#rows.has(row) && !this.#hiddenRows.has(row);
  }

  /** A lone cell above the first fuller row is a title, unless it stands right over one of the later columns. */
  #findHeader(rows: [row: number, cells: Cells][]): number {
    const columnsOf = (at: number): number[] => [...(rows[at]?.[1].keys() ?? [])];
    const fuller = rows.findIndex(([, cells]) => cells.size > 1);
    if (fuller < 0) return rows.length;
    const above = rows[fuller - 1];
    const isHeading =
      above && !this.#isBlank(above[0] + 1) && Math.min(...columnsOf(fuller - 1)) > Math.min(...columnsOf(fuller));
    return isHeading ? fuller - 1 : fuller;
  }
}
