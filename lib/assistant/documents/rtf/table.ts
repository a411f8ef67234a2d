import { table } from "../markdown";
import type { Word } from "./group";

/** `left` is the place of the cell's left edge. */
type Cell = { text: string; left: number };

/** RTF has no tables, only rows that follow one another. Each says where its cells end. */
export class Table {
  /** About how long its text will be. */
  characters = 0;
  #rows: Cell[][] = [];
  #widest: Cell[] = [];
  #texts: string[] = [];
  /** These hold for each row until they are set anew, which may be before or after its cells. */
  #edges = [0];
  #covered = new Set<number>();

  get hasOpenRow(): boolean {
    return this.#texts.length > 0;
  }

  applyWord({ word, value = 0 }: Word): void {
    if (word === "trowd") {
      this.#edges = [0];
      this.#covered = new Set();
    } else if (word === "trleft") this.#edges[0] = value;
    else if (word === "cellx") this.#edges.push(value);
    else if (word === "clmrg" || word === "clvmrg") this.#covered.add(this.#edges.length - 1);
  }

  addCell(text: string): void {
    this.#texts.push(text);
    this.characters += text.length + 1;
  }

  endRow(): void {
    const row = this.#texts.splice(0).map((text, at) => ({
      text: this.#covered.has(at) ? "" : text,
      left: this.#edges[at] ?? Number.NaN,
    }));
    if (row.some(({ text }) => text)) this.#rows.push(row);
    else this.characters -= row.length;
    if (row.length > this.#widest.length) this.#widest = row;
    this.characters = Math.max(this.characters, this.#rows.length * this.#widest.length);
  }

  /** The rows so far as text. The next row begins a new table. */
  take(): string {
    const text = table(this.#rows.map((row) => this.#placeCells(row)));
    this.#rows = [];
    this.#widest = [];
    this.characters = 0;
    return text;
  }

  /** Word writes merged cells as one wide cell. So each cell goes under the nearest one of the row with the most. */
  #placeCells(row: Cell[]): string[] {
    const texts: string[] = [];
    for (const [at, { text, left }] of row.entries()) {
      const distanceTo = (column: number): number => Math.abs((this.#widest[column]?.left ?? Number.NaN) - left);
      const lastPossible = this.#widest.length - (row.length - at);
      while (texts.length < lastPossible && distanceTo(texts.length + 1) < distanceTo(texts.length)) texts.push("");
      texts.push(text);
    }
    return texts;
  }
}
