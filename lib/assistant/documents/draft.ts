import type { Picture, Piece, Place, Reading, ReadOptions, WebPage } from "./reading";
import { overLimit } from "./refusal";
import type { Guess } from "./schema";

/** Makes a note's sentence from words such as "page 2" or "pages 1–3 and 7". */
type PageNote = (pages: string) => string;

const MAX_NAMED_RANGES = 8;

const inWords = (items: string[]): string => new Intl.ListFormat("en-GB").format(items);

function namePages(pages: number[]): string {
  const starts = pages.filter((page, at) => pages[at - 1] !== page - 1);
  const ends = pages.filter((page, at) => pages[at + 1] !== page + 1);
  if (starts.length > MAX_NAMED_RANGES) return `${pages.length} pages`;
  const ranges = starts.map((start, at) => (start === ends[at] ? `${start}` : `${start}–${ends[at]}`));
  return `${pages.length === 1 ? "page" : "pages"} ${inWords(ranges)}`;
}

/** A reading while it is made. Every format writes here as it goes, so that all of them stop at the limit. */
export class Draft {
  readonly options: ReadOptions;
  readonly views: Picture[] = [];
  image: Picture | undefined;
  guess: Guess | undefined;
  webPage: WebPage | undefined;
  readonly #pieces: Piece[] = [];
  readonly #notes = new Set<string>();
  readonly #pageNotes = new Map<PageNote, number[]>();
  readonly #leftOut = new Set<string>();
  #characters = 0;

  constructor(options: ReadOptions) {
    this.options = options;
  }

  /** Begins a piece. What is written from now on is in that place, or in none. */
  moveTo(place?: Place): void {
    this.#pieces.push({ text: "", place });
  }

  /** Adds a paragraph, heading or table after an empty line. Blank text adds nothing. */
  write(block: string): void {
    this.#append("\n\n", block);
  }

  /** Adds the next item of a list, or the next row of a table. */
  writeLine(line: string): void {
    this.#append("\n", line);
  }

  /** Refuses the file if this much more text would not fit. For text that is gathered before it is written. */
  expect(characters: number): void {
    const { maxCharacters } = this.options;
    if (this.#characters + characters > maxCharacters) throw overLimit(maxCharacters, "characters of text");
  }

  /** Tells the person that something is not in the text. `what` is a plural or a mass noun: "pictures", "hidden text". */
  leaveOut(what: string): void {
    this.#leftOut.add(what);
  }

  /** Tells the person this sentence, once however often it is noted. */
  note(sentence: string): void {
    this.#notes.add(sentence);
  }

  /** All the pages that are noted with the same function share one sentence. */
  notePage(page: number, note: PageNote): void {
    const pages = this.#pageNotes.get(note) ?? [];
    if (pages.at(-1) !== page) pages.push(page);
    this.#pageNotes.set(note, pages);
  }

  finish(): Reading {
    const notes = [...this.#notes, ...Array.from(this.#pageNotes, ([note, pages]) => note(namePages(pages)))];
    if (this.#leftOut.size > 0) notes.push(`Left out: ${inWords([...this.#leftOut])}.`);
    const { image, views, guess, webPage } = this;
    return { pieces: this.#pieces, image, views, notes, guess, webPage };
  }

  #append(gap: string, text: string): void {
    if (!/\S/.test(text)) return;
    if (this.#pieces.length === 0) this.moveTo();
    const piece = this.#pieces.at(-1) as Piece;
    const added = piece.text ? gap + text : text;
    this.expect(added.length);
    this.#characters += added.length;
    piece.text += added;
  }
}
