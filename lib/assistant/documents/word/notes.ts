import { formatNumber } from "../office/format-number";
import { childOf, childrenOf, type XmlElement } from "../office/xml";
import { numberAt, valueAt } from "./properties";

export type NoteKind = "footnote" | "endnote";

/** Where a note is cited. `properties` is the `w:sectPr` of that section. */
export type Citation = { section: number; page: number; properties: XmlElement | undefined };

/** The footnotes or the endnotes of a document. Their ids are not their numbers, which Word works out as it goes. */
export class Notes {
  readonly #kind: NoteKind;
  readonly #contents: Map<string | undefined, XmlElement | undefined>;
  readonly #usualRules: XmlElement | undefined;
  #count = 0;
  #last: Citation | undefined;

  constructor(kind: NoteKind, root: XmlElement | undefined, settings: XmlElement | undefined) {
    this.#kind = kind;
    this.#contents = new Map(childrenOf(root, `w:${kind}`).map((note) => [note.attributes["w:id"], note]));
    const rules = childOf(settings, `w:${kind}Pr`);
    this.#usualRules = rules && {
      ...rules,
      children: childrenOf(rules).filter(({ name }) => name.startsWith("w:num")),
    };
  }

  has(id: string | undefined): boolean {
    return this.#contents.has(id);
  }

  /** Gives a note only the first time, so that a note which cites itself is not read for ever. */
  take(id: string | undefined): XmlElement | undefined {
    const note = this.#contents.get(id);
    if (note) this.#contents.set(id, undefined);
    return note;
  }

  /** Counts a note, and gives its number as it is shown. */
  count(citation: Citation): string {
    const rules = childOf(citation.properties, `w:${this.#kind}Pr`) ?? this.#usualRules;
    const restart = valueAt(rules, "w:numRestart");
    if (restart === "eachSect" && citation.section !== this.#last?.section) this.#count = 0;
    if (restart === "eachPage" && citation.page !== this.#last?.page) this.#count = 0;
    this.#last = citation;
    const format = valueAt(rules, "w:numFmt") ?? (this.#kind === "footnote" ? "decimal" : "lowerRoman");
    return formatNumber((numberAt(rules, "w:numStart") ?? 1) + this.#count++, format);
  }
}
