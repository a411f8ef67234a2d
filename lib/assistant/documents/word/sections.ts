import { childrenOf, streamXml, type XmlElement } from "../office/xml";
import { switchAt } from "./properties";

/** The sections of a document. Word stores the properties of each at its end, though they apply from its start. */
export class Sections {
  /** The properties of those that have ended. */
  readonly ended: XmlElement[] = [];
  readonly #ahead: XmlElement[] = [];
  readonly #reader: Iterator<XmlElement, undefined> | undefined;

  constructor(body: Uint8Array) {
    const hasNoteRules = Buffer.from(body.buffer, body.byteOffset, body.length).includes("notePr");
    if (hasNoteRules) this.#reader = streamXml(body, (name) => name === "w:sectPr");
  }

  /**
   * The properties of the section that is being read, if any section has rules for numbering notes. They come after the
   * section's text, so a second parser reads ahead to find them.
   */
  findNoteRules(): XmlElement | undefined {
    while (this.#reader && this.#ahead.length <= this.ended.length) {
      const { value } = this.#reader.next();
      if (!value) break;
      this.#ahead.push(value);
    }
    return this.#ahead[this.ended.length];
  }

  /** The relation ids of the headers or footers that are shown. A file also keeps those that are switched off. */
  findShown(kind: "header" | "footer", settings: XmlElement | undefined): Set<string> {
    const hasEvenPages = switchAt(settings, "w:evenAndOddHeaders");
    // A section that names none of a type has that of the section before it.
    const inForce = new Map<string, string | undefined>();
    const shown = this.ended.flatMap((section) => {
      for (const { attributes } of childrenOf(section, `w:${kind}Reference`))
        inForce.set(attributes["w:type"] ?? "default", attributes["r:id"]);
      const types = [switchAt(section, "w:titlePg") && "first", "default", hasEvenPages && "even"];
      return types.flatMap((type) => (type && inForce.get(type)) || []);
    });
    return new Set(shown);
  }
}
