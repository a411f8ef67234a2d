import { findCharacterStart } from "./find-break";

const MAX_HEADING_CHARACTERS = 120;
/** Only the innermost are repeated. */
const MAX_HEADINGS = 4;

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
    while ((this.#headings.at(-1)?.level ?? 0) >= level) this.#headings.pop();
    this.text = this.#headings.slice(-MAX_HEADINGS).reduce((text, { line }) => `${text}${line}\n`, "");
  }

  open(level: number, line: string): void {
    this.#headings.push({ level, line: shorten(line, MAX_HEADING_CHARACTERS) });
    this.close(level + 1);
  }
}
