import { type Phrase, phrase } from "@/lib/core/infra/phrase";
import type { English } from "@/messages/shapes";
import { joinItems } from "./join-items";
import type { Picture, Piece, Place, Reading, ReadOptions, WebPage } from "./reading";
import { overLimit } from "./refusal";
import type { Guess } from "./schema";

type Words = English["files"]["errors"];
export type LeftOut = keyof Words["leftOut"];
type PageNote = keyof Words["pageNotes"];

const MAX_NAMED_RANGES = 8;

/** Such as "page 2" or "pages 1–3 and 7". */
function namePages(pages: number[]): Phrase {
  if (pages.length === 1) return phrase("files.errors.pages.one", { page: `${pages[0]}` });
  const starts = pages.filter((page, at) => pages[at - 1] !== page - 1);
  const ends = pages.filter((page, at) => pages[at + 1] !== page + 1);
  if (starts.length > MAX_NAMED_RANGES) return phrase("files.errors.pages.many", { count: pages.length });
  const ranges = starts.map((start, at) => (start === ends[at] ? `${start}` : `${start}–${ends[at]}`));
  return phrase("files.errors.pages.several", { ranges: joinItems(ranges) });
}

/** A reading while it is made. Every format writes here as it goes, so that all of them stop at the limit. */
export class Draft {
  readonly options: ReadOptions;
  readonly views: Picture[] = [];
  image: Picture | undefined;
  guess: Guess | undefined;
  webPage: WebPage | undefined;
  readonly #pieces: Piece[] = [];
  readonly #notes = new Map<string, Phrase>();
  readonly #pageNotes = new Map<PageNote, number[]>();
  readonly #leftOut = new Set<LeftOut>();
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
    if (this.#characters + characters > maxCharacters) throw overLimit(maxCharacters, "characters");
  }

  /** Tells the person that something is not in the text. */
  leaveOut(what: LeftOut): void {
    this.#leftOut.add(what);
  }

  /** Tells the person this sentence, once however often it is noted. */
  note(sentence: Phrase): void {
    this.#notes.set(JSON.stringify(sentence), sentence);
  }

  /** All the pages that get the same note share one sentence. */
  notePage(page: number, note: PageNote): void {
    const pages = this.#pageNotes.get(note) ?? [];
    if (pages.at(-1) !== page) pages.push(page);
    this.#pageNotes.set(note, pages);
  }

  finish(): Reading {
    const notes = [...this.#notes.values()];
    for (const [note, pages] of this.#pageNotes)
      notes.push(phrase(`files.errors.pageNotes.${note}`, { pages: namePages(pages) }));
    const things = Array.from(this.#leftOut, (what) => phrase(`files.errors.leftOut.${what}`));
    if (things.length > 0) notes.push(phrase("files.errors.notes.leftOut", { things: joinItems(things) }));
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
