import type { Draft } from "../draft";
import { table } from "../markdown";
import { isFigure } from "./describe-text";
import { findGrids } from "./find-grids";
import { findPhrases } from "./find-phrases";
import { findTables } from "./find-tables";
import { type Box, overlap, type Span } from "./geometry";
import { bestOf, toRuns } from "./lists";
import { makeParagraphs } from "./make-paragraphs";
import { makeRows } from "./make-rows";
import { runsRightToLeft } from "./order-for-reading";
import type { Line, Page, Phrase } from "./page";
import { splitColumns } from "./split-columns";

const mirror = <Item extends Box>(item: Item): Item => ({ ...item, left: -item.right, right: -item.left });
const textOf = (items: { text: string }[]): string => items.map(({ text }) => text).join(" ");

/** Turns pages of positioned words into headings, paragraphs and tables. One layout serves one document. */
export class Layout {
  readonly #draft: Draft;
  readonly #charactersBySize = new Map<number, number>();
  readonly #knownWords = new Set<string>();
  #lastTable: { columns: Span[]; head: string[] } | undefined;
  /** A page that is read from the right is mirrored, so that all other code can read from the left. */
  #isMirrored = false;

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  write(page: Page): void {
    this.#isMirrored = runsRightToLeft(textOf(page.words)) === true;
    const found = findPhrases(page, this.#isMirrored);
    const phrases = this.#isMirrored ? found.map(mirror) : found;
    const rules = this.#isMirrored ? page.rules.map(mirror) : page.rules;
    this.#learnFrom(phrases);
    for (const column of splitColumns(this.#replaceGrids(phrases, rules))) {
      for (const { lines, columns } of findTables(column)) {
        if (columns) this.#draft.write(this.#makeUnruledTable(lines, columns, rules));
        else this.#writeText(lines);
      }
    }
  }

  #learnFrom(phrases: Phrase[]): void {
    for (const { text, size } of phrases) {
      const rounded = Math.round(size * 4) / 4;
      this.#charactersBySize.set(rounded, (this.#charactersBySize.get(rounded) ?? 0) + text.length);
      for (const word of text.toLowerCase().match(/\p{L}{4,}/gu) ?? []) this.#knownWords.add(word);
    }
  }

  /** A ruled table takes its place among the page's text as one large phrase. */
  #replaceGrids(phrases: Phrase[], rules: Box[]): Phrase[] {
    const rest = new Set(phrases);
    for (const { box, lines, columns } of findGrids(phrases, rules)) {
      const within = lines.flatMap((line) => line.phrases);
      for (const phrase of within) rest.delete(phrase);
      const text = this.#makeTable(makeRows(lines, columns, rules));
      rest.add({ ...(within[0] as Phrase), ...box, text, isGrid: true });
    }
    return [...rest];
  }

  /** A table that goes on from an earlier page keeps its columns and headings, even those that are empty here. */
  #makeUnruledTable(lines: Line[], columns: Span[], rules: Box[]): string {
    const last = this.#lastTable;
    const places = columns.map((column) => last?.columns.filter((earlier) => overlap(earlier, column)) ?? []);
    const fits = places.every(({ length }) => length === 1) && new Set(places.flat()).size === columns.length;
    const rows = makeRows(lines, columns, rules);
    const [head = []] = rows;
    if (last && fits && head.some(isFigure))
      return this.#makeTable([last.head, ...makeRows(lines, last.columns, rules)]);
    if (columns.length > 2 && !head.some(isFigure)) this.#lastTable = { columns, head };
    return this.#makeTable(rows);
  }

  #makeTable(rows: string[][]): string {
    const isUsed = (rows[0] ?? []).map((_, column) => rows.some((cells) => cells[column]));
    const used = rows.map((cells) => cells.filter((_, column) => isUsed[column]));
    return table(this.#runsAgainstPage(used.flat().join(" ")) ? used.map((cells) => cells.toReversed()) : used);
  }

  #runsAgainstPage(text: string): boolean {
    return (runsRightToLeft(text) ?? this.#isMirrored) !== this.#isMirrored;
  }

  #writeText(lines: Line[]): void {
    const [bodySize = 0] = bestOf(this.#charactersBySize, ([, characters]) => characters) ?? [];
    const ordered = lines.map((line) =>
      this.#runsAgainstPage(line.text) ? { ...line, text: textOf(line.phrases.toReversed()) } : line,
    );
    for (const run of toRuns(ordered, (line, above) => !line.phrases[0].isGrid && !above.phrases[0].isGrid)) {
      const blocks = run[0].phrases[0].isGrid ? [run[0].text] : makeParagraphs(run, bodySize, this.#knownWords);
      for (const block of blocks) this.#draft.write(block);
    }
  }
}
