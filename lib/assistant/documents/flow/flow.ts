import type { Draft } from "../draft";
import { aside } from "../markdown";
import { joinSpans, type Span } from "./join-spans";
import { Pages } from "./pages";

/** A paragraph, or a line of a table. A "row" follows the line before it directly, as an "item" follows an item. */
export type Block = { text: string; page: number; kind?: "item" | "row" };

/** What is repeated at the top and at the bottom of the pages. */
export type Margins = { headers: string[]; footers: string[] };

/** Stands for the number of the page in a header or footer, where the file holds the number of just one page. */
export const ANY_PAGE = "#";

const MAX_QUOTED = 120;
const GAP: Span = { text: " ", marks: {} };

const isTight = (block: Block, before: Block | undefined): boolean =>
  block.kind === "row" || (block.kind === "item" && before?.kind === "item");

export function joinBlocks(blocks: Block[]): string {
  return blocks
    .map((block, at) => (at === 0 ? "" : isTight(block, blocks[at - 1]) ? "\n" : "\n\n") + block.text)
    .join("");
}

/**
 * The text of a word processor's document while it is read. It goes to the draft at the end, since only then is it known
 * which headers are shown and whether the page numbers hold. It is counted as it comes, so reading stops at the limit.
 */
export class Flow {
  readonly draft: Draft;
  pages = new Pages();
  readonly #spans: Span[] = [];
  #characters = 0;

  constructor(draft: Draft) {
    this.draft = draft;
  }

  /** Where the running text has got to, for `quote`. */
  get position(): number {
    return this.#spans.length;
  }

  count(characters: number): void {
    this.#characters += characters;
    this.draft.expect(this.#characters);
  }

  remember(span: Span): void {
    this.count(span.text.length);
    this.#spans.push(span);
  }

  /** Marks the end of a paragraph, so that a quotation does not run two of them together. */
  endParagraph(): void {
    if (this.#spans.at(-1) !== GAP) this.#spans.push(GAP);
  }

  /** The start of the running text between two positions. */
  quote(from: number, to: number): string {
    let room = MAX_QUOTED;
    const spans = this.#spans.slice(from, Math.min(to, from + MAX_QUOTED + 1)).flatMap(({ text, marks }) => {
      if (room < 0) return [];
      const kept = text.length > room ? `${text.slice(0, room).replace(/\p{Surrogate}$/u, "")}…` : text;
      room -= text.length;
      return { text: kept, marks: { ...marks, address: undefined } };
    });
    return joinSpans(spans).replace(/\s+/g, " ").trim();
  }

  /** Reads something beside the running text, such as a note or a text box. Its page breaks are ignored, and no comment quotes it. */
  readApart(read: () => Block[]): Block[] {
    const [pages, position] = [this.pages, this.position];
    this.pages = new Pages();
    const blocks = read();
    this.pages = pages;
    this.#spans.length = position;
    return blocks;
  }

  /** `statedPages` is how many pages the file says that it has. */
  write(blocks: Block[], { headers, footers }: Margins, statedPages: number | undefined): void {
    const { draft } = this;
    const hasPages = this.pages.agreeWith(statedPages);
    if (hasPages) draft.moveTo({ page: 1 });
    this.#writeMargins("Header", headers);
    let page = 1;
    for (const [at, block] of blocks.entries()) {
      if (hasPages && block.page > page) {
        page = block.page;
        draft.moveTo({ page });
      }
      if (isTight(block, blocks[at - 1])) draft.writeLine(block.text);
      else draft.write(block.text);
    }
    this.#writeMargins("Footer", footers);
  }

  /** A header or footer that has only the page's number is left out. */
  #writeMargins(label: string, texts: string[]): void {
    for (const text of new Set(texts)) if (/[\p{L}\p{N}]/u.test(text)) this.draft.write(aside(label, text));
  }
}
