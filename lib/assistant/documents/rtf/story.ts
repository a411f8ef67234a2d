import type { Draft } from "../draft";
import { aside, heading, listItem } from "../markdown";
import { groupNeighbours, markRuns, type Run } from "../office/mark-runs";
import type { Format } from "./format";
import type { Lists } from "./lists";
import { Table } from "./table";

type ChangedRun = Run & { change: "Deleted" | "Inserted" | undefined };

/** What decides whether a paragraph is a heading or an item of a list. `outlines` are the levels of the heading styles. */
export type Outline = { outlines: Map<number, number>; lists: Lists };

function markChanges(runs: ChangedRun[]): string {
  return groupNeighbours(runs, ({ change }) => change)
    .map((alike) => (alike[0].change ? aside(alike[0].change, markRuns(alike)) : markRuns(alike)))
    .join("");
}

/** Bullets are characters of all sorts of fonts. Word's second one is the letter o. */
const isBullet = (label: string): boolean => label === "o" || /^[^\p{L}\p{N}☐☒]$/u.test(label);

/** Gathers text into paragraphs and tables. The body is a story, and so is each header, footnote and text box. */
export class Story {
  readonly table = new Table();
  /** The number or bullet of the open paragraph, if the file spells it out. */
  label: string | undefined;
  readonly #draft: Draft;
  readonly #outline: Outline;
  #runs: ChangedRun[] = [];
  #lastFormat: Format | undefined;
  /** The text of the open cell, up to its open paragraph. */
  #cell = "";
  /** Text boxes, which follow the paragraph that they are tied to. */
  #floating: string[] = [];
  #gathered = 0;
  #isInList = false;

  constructor(draft: Draft, outline: Outline) {
    this.#draft = draft;
    this.#outline = outline;
  }

  add(text: string, format: Format): void {
    const { shift, isStruck, address, isDeleted, isInserted } = format;
    const change = isDeleted ? "Deleted" : isInserted ? "Inserted" : undefined;
    this.#runs.push({ text, shift, isStruck, address, change });
    this.#lastFormat = format;
    this.#expect(text);
  }

  /** Adds a mark of the reader's own, such as a footnote's number, which is not to be raised or linked. */
  addMark(mark: string, format: Format): void {
    this.add(mark, { ...format, shift: 0, isStruck: false, address: undefined });
  }

  float(block: string): void {
    this.#floating.push(block);
    this.#expect(block);
  }

  endParagraph(format: Format): void {
    if (format.isInTable || this.table.hasOpenRow) {
      this.endInCell(format, "\n");
      return;
    }
    this.#endTable();
    const { text, isItem } = this.#takeParagraph(format);
    if (isItem && this.#isInList) this.#draft.writeLine(text);
    else this.#draft.write(text);
    if (text) this.#isInList = isItem;
    for (const block of this.#floating.splice(0)) this.#writeBlock(block);
  }

  /** Ends a paragraph of the open cell. `gap` parts it from the next. */
  endInCell(format: Format, gap: string): void {
    this.#cell += [this.#takeParagraph(format).text, ...this.#floating.splice(0)].join("\n") + gap;
    this.#expect("");
  }

  endCell(format: Format): void {
    // A heading's marks would mean nothing inside a row.
    this.endInCell({ ...format, outline: 9 }, "");
    this.table.addCell(this.#cell.trim());
    this.#cell = "";
  }

  /** The last paragraph needs no `\par`. */
  end(format: Format): void {
    this.table.endRow();
    this.endParagraph({ ...(this.#lastFormat ?? format), isInTable: false });
  }

  #endTable(): void {
    this.#draft.expect(this.table.characters);
    this.#writeBlock(this.table.take());
    // Some programs leave `\intbl` on after the last row.
    this.#writeBlock(this.#cell.trim());
    this.#cell = "";
  }

  #writeBlock(block: string): void {
    this.#draft.write(block);
    if (block) this.#isInList = false;
  }

  #takeParagraph(format: Format): { text: string; isItem: boolean } {
    const text = markChanges(this.#runs.splice(0)).trim();
    const counted = this.#outline.lists.count(format);
    const label = (this.label ?? counted).trim();
    const outline = format.outline ?? this.#outline.outlines.get(format.style) ?? 9;
    this.label = undefined;
    this.#gathered = 0;
    if (text && outline >= 0 && outline < 9 && !format.isInTable)
      return { text: heading(outline + 1, `${label} ${text}`), isItem: false };
    if (!text || !label) return { text, isItem: false };
    return { text: listItem(format.level, isBullet(label) ? "-" : label, text), isItem: true };
  }

  #expect(text: string): void {
    this.#gathered += text.length;
    this.#draft.expect(this.table.characters + this.#cell.length + this.#gathered);
  }
}
