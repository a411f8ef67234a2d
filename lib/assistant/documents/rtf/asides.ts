import { joinBlocks, type Margins } from "../flow/flow";
import { raised } from "../markdown";
import { formatNumber } from "../office/format-number";
import type { Group } from "./group";
import type { Spot } from "./reader";

/** Word's names for the endings of `\ftnnar` and its like. */
const NOTE_FORMATS = Object.entries({
  ...{ ar: "decimal", alc: "lowerLetter", auc: "upperLetter" },
  ...{ rlc: "lowerRoman", ruc: "upperRoman", chi: "chicago" },
});

/** What stands beside the body: headers, footers, footnotes and comments. */
export class Asides {
  readonly margins: Margins = { headers: [], footers: [] };
  readonly #noteCounts = { ftn: 0, aftn: 0 };
  /** Where the text that a comment is on begins, by the id of that range. */
  readonly #rangeStarts = new Map<string, number>();
  #author: string | undefined;

  /** Word keeps the headers of first and even pages even while they are turned off. */
  readMargin(group: Group, { reader, format }: Spot): void {
    const needs = group.name.endsWith("f") ? "titlepg" : group.name.endsWith("l") ? "facingp" : undefined;
    if (needs && !reader.settings.has(needs)) return;
    const blocks = reader.flow.readApart(() => reader.readStory(group, { ...format, isInMargin: true }));
    this.margins[group.name.startsWith("header") ? "headers" : "footers"].push(joinBlocks(blocks));
  }

  readNote(group: Group, { reader, story, format }: Spot): void {
    const kind = group.settings().has("ftnalt") ? "aftn" : "ftn";
    // A note without a number has a mark of the author's own, which is in both texts already.
    const number = story.awaitsNote ? this.#countNote(kind, reader.settings) : "";
    story.awaitsNote = false;
    if (format.isHidden) return;
    // The number is raised by itself, or the references to notes 1 and 2 would be joined as 12.
    story.add(raised(number), { ...format, shift: 0 });
    const name = `${kind === "ftn" ? "Footnote" : "Endnote"} ${number}`.trim();
    story.paragraph.anchorAside(
      () => name,
      () => reader.readStory(group, format),
    );
  }

  startRange(id: Group, { reader }: Spot): void {
    this.#rangeStarts.set(id.bytes(), reader.flow.position);
  }

  readAuthor(name: Group, { reader, format }: Spot): void {
    this.#author = reader.readCode(name, format);
  }

  readComment(group: Group, { reader, story, format }: Spot): void {
    const to = reader.flow.position;
    const from = this.#rangeStarts.get(group.find("atnref")?.bytes() ?? "") ?? to;
    story.paragraph.anchorComment({
      kind: "Comment",
      author: this.#author,
      quote: () => reader.flow.quote(from, to),
      read: () => reader.readStory(group, format),
    });
    this.#author = undefined;
  }

  #countNote(kind: "ftn" | "aftn", settings: Map<string, number>): string {
    const usual = kind === "ftn" ? "decimal" : "lowerRoman";
    const format = NOTE_FORMATS.find(([ending]) => settings.has(`${kind}n${ending}`))?.[1] ?? usual;
    return formatNumber((settings.get(`${kind}start`) ?? 1) + this.#noteCounts[kind]++, format);
  }
}
