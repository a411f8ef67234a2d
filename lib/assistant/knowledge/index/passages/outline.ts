import { findCharacterStart } from "./find-break";

const HEADING = /^#{1,6}(?= +\S)/;
/** Greek asks with a semicolon. A line that starts in lower case is the end of a wrapped sentence. */
const QUESTION = /^Q\d*[:.：]|^[^\p{Ll}|].*(?:[?？؟]|\p{Script=Greek}[;\u037e])[*_]*$/u;
const MAX_QUESTION_CHARACTERS = 300;
/** A question on a line of its own counts as the lowest kind of heading. */
export const QUESTION_LEVEL = 7;

/** The innermost headings are repeated, and only their start. */
const MAX_HEADINGS = 4;
const MAX_HEADING_CHARACTERS = 160;

/** 0 if the line is no heading. */
export function findHeadingLevel(line: string): number {
  const marks = HEADING.exec(line)?.[0];
  return marks?.length ?? (line.length <= MAX_QUESTION_CHARACTERS && QUESTION.test(line) ? QUESTION_LEVEL : 0);
}

export function shorten(text: string, characters: number): string {
  return text.length > characters ? `${text.slice(0, findCharacterStart(text, characters))}…` : text;
}

/** The headings that a place in a document stands under. */
export class Outline {
  readonly #headings: { level: number; line: string }[] = [];
  /** A line for each heading, outermost first. */
  text = "";

  /** Ends the sections of this level and below. */
  close(level: number): void {
    const at = this.#headings.findIndex((heading) => heading.level >= level);
    if (at < 0) return;
    this.#headings.length = at;
    this.#write();
  }

  open(level: number, line: string): void {
    this.close(level);
    this.#headings.push({ level, line: `${shorten(line, MAX_HEADING_CHARACTERS)}\n` });
    this.#write();
  }

  #write(): void {
    this.text = this.#headings.slice(-MAX_HEADINGS).reduce((text, { line }) => text + line, "");
  }
}
