import type { Block, Flow } from "../flow/flow";
import { Paragraph } from "../flow/paragraph";
import type { Format } from "./format";
import { type Lists, toLabel } from "./lists";
import { Table } from "./table";

/** What the stories of a document share. `outlines` has the outline level of each style that makes headings. */
type Shared = { flow: Flow; outlines: Map<number, number>; lists: Lists };

/** Gathers text into paragraphs and tables. The body is a story, and so is each header, footnote and text box. */
export class Story {
  readonly table = new Table();
  paragraph: Paragraph;
  /** The number or bullet of the open paragraph, if the file spells it out. */
  label: string | undefined;
  /** Set by `\chftn`, which stands for the number of the note that follows. */
  awaitsNote = false;
  readonly #shared: Shared;
  readonly #blocks: Block[] = [];
  /** The finished paragraphs of the open cell. */
  readonly #cell: Block[] = [];
  #lastFormat: Format | undefined;

  constructor(shared: Shared) {
    this.#shared = shared;
    this.paragraph = new Paragraph(shared.flow);
  }

  add(text: string, format: Format): void {
    if (!text) return;
    const { shift, isStruck, address, isDeleted, isInserted } = format;
    const change = isDeleted ? "Deleted" : isInserted ? "Inserted" : undefined;
    this.paragraph.add(text, format.isCode ? {} : { shift, isStruck, address, change });
    this.#lastFormat = format;
  }

  endParagraph(format: Format): void {
    const isInCell = format.isInTable || this.table.hasOpenRow;
    if (!isInCell) this.#endTable();
    this.#moveParagraph(isInCell ? this.#cell : this.#blocks, format);
  }

  endCell(format: Format): void {
    this.#moveParagraph(this.#cell, format);
    this.table.addCell(this.#cell.splice(0));
  }

  /** The last paragraph needs no `\par`. */
  finish(format: Format): Block[] {
    this.table.endRow();
    this.endParagraph({ ...(this.#lastFormat ?? format), isInTable: false });
    return this.#blocks;
  }

  #endTable(): void {
    // Paragraphs are left over in the cell if a program has not turned `\intbl` off after the last row.
    for (const block of [...this.table.take(this.#shared.flow), ...this.#cell.splice(0)]) this.#blocks.push(block);
  }

  #moveParagraph(blocks: Block[], format: Format): void {
    const { flow, lists, outlines } = this.#shared;
    const counted = lists.count(format);
    const label = { text: this.label === undefined ? counted : toLabel(this.label), depth: format.level };
    const outline = format.outline ?? outlines.get(format.style) ?? 9;
    const isHeading = outline >= 0 && outline < 9 && blocks !== this.#cell && !format.isCode;
    for (const block of this.paragraph.finish(isHeading ? outline + 1 : undefined, label)) blocks.push(block);
    this.paragraph = new Paragraph(flow);
    this.label = undefined;
    this.#lastFormat = undefined;
  }
}
