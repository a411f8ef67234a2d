import type { Block, Flow } from "../flow/flow";
import { type Cell, layOutTable } from "../flow/lay-out-table";
import type { Word } from "./group";

/** `left` is the place of the cell's left edge. */
type Row = { blocks: Block[]; left: number }[];

/** Word writes merged cells as one wide cell. So each cell is put under the nearest cell of the row that has the most. */
function placeCells(row: Row, widest: Row): Cell[] {
  let next = 0;
  return row.map(({ blocks, left }, at) => {
    const distanceTo = (column: number): number => Math.abs((widest[column]?.left ?? Number.NaN) - left);
    const lastPossible = widest.length - (row.length - at);
    while (next < lastPossible && distanceTo(next + 1) < distanceTo(next)) next++;
    return { column: next++, blocks };
  });
}

/** RTF has no tables, only rows that follow one another. Each says where its cells end. */
export class Table {
  readonly #rows: Row[] = [];
  readonly #cells: Block[][] = [];
  /** These hold for each row until they are set anew, which may be before or after its cells. */
  #edges = [0];
  #covered = new Set<number>();

  get hasOpenRow(): boolean {
    return this.#cells.length > 0;
  }

  applyWord({ word, value = 0 }: Word): void {
    if (word === "trowd") {
      this.#edges = [0];
      this.#covered = new Set();
    } else if (word === "trleft") this.#edges[0] = value;
    else if (word === "cellx") this.#edges.push(value);
    else if (word === "clmrg" || word === "clvmrg") this.#covered.add(this.#edges.length - 1);
  }

  addCell(blocks: Block[]): void {
    this.#cells.push(blocks);
  }

  endRow(): void {
    const row = this.#cells.splice(0).map((blocks, at) => ({
      blocks: this.#covered.has(at) ? [] : blocks,
      left: this.#edges[at] ?? Number.NaN,
    }));
    if (row.some(({ blocks }) => blocks.length > 0)) this.#rows.push(row);
  }

  /** The rows so far. The next row begins a new table. */
  take(flow: Flow): Block[] {
    const rows = this.#rows.splice(0);
    const widest = rows.reduce((most, row) => (row.length > most.length ? row : most), []);
    return layOutTable(
      flow,
      rows.map((row) => placeCells(row, widest)),
    );
  }
}
