import { aside } from "../markdown";
import { formatNumber } from "../office/format-number";
import type { Group } from "./group";
import type { Spot } from "./reader";

/** Word's names for the endings of `\ftnnar` and its like. */
const NUMERALS = Object.entries({
  ...{ ar: "decimal", alc: "lowerLetter", auc: "upperLetter" },
  ...{ rlc: "lowerRoman", ruc: "upperRoman", chi: "chicago" },
});

/** What stands around the body of a page: headers, footers, footnotes and comments. */
export class Margins {
  /** The footnotes and footers, which follow the body. */
  readonly closing = { notes: [] as string[], footers: [] as string[] };
  commentAuthor = "";
  readonly #seen = new Set<string>();
  readonly #counts = { ftn: 0, aftn: 0 };
  #characters = 0;

  /** Word keeps the headers of first and even pages even while they are turned off. */
  readHeaderOrFooter(group: Group, { reader, format }: Spot): void {
    const needs = group.name.endsWith("f") ? "titlepg" : group.name.endsWith("l") ? "facingp" : undefined;
    if (needs && !reader.settings.has(needs)) return;
    const isHeader = group.name.startsWith("header");
    const text = aside(isHeader ? "Header" : "Footer", reader.readApart(group, format));
    if (this.#seen.has(text)) return;
    this.#seen.add(text);
    if (isHeader) reader.draft.write(text);
    else this.closing.footers.push(text);
    if (!isHeader) this.#expect(text, reader);
  }

  readNote(group: Group, { reader, story, format }: Spot): void {
    const kind = group.settings().has("ftnalt") ? "aftn" : "ftn";
    // `\chftn` stands for the next number. A note without it has a mark of its own, which is in the text.
    const isNumbered = reader.settings.delete("chftn");
    const text = reader.readApart(group, format);
    reader.settings.delete("chftn");
    if (format.isHidden) return;
    let note = aside(kind === "ftn" ? "Footnote" : "Endnote", text);
    if (isNumbered) {
      const usual = kind === "ftn" ? "decimal" : "lowerRoman";
      const numerals = NUMERALS.find(([ending]) => reader.settings.has(`${kind}n${ending}`))?.[1] ?? usual;
      const mark = `[^${formatNumber((reader.settings.get(`${kind}start`) ?? 1) + this.#counts[kind]++, numerals)}]`;
      story.addMark(mark, format);
      note = `${mark}: ${text}`;
    }
    this.closing.notes.push(note);
    this.#expect(note, reader);
  }

  readComment(group: Group, { reader, story, format }: Spot): void {
    const label = this.commentAuthor ? `Comment by ${this.commentAuthor}` : "Comment";
    story.addMark(` ${aside(label, reader.readApart(group, format))}`, format);
    this.commentAuthor = "";
  }

  #expect(text: string, reader: Spot["reader"]): void {
    this.#characters += text.length;
    reader.draft.expect(this.#characters);
  }
}
