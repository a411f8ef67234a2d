import type { Draft } from "../draft";
import type { XmlElement } from "../office/xml";
import { overLimit } from "../refusal";
import { Styles } from "./styles";
import { BLOCKS, CELLS, COSMETIC, EMBEDDED, EMPTY, HEADINGS, LISTS, OUTERMOST, ROW_GROUPS, UNSHOWN } from "./tags";
import { Visibility } from "./visibility";

/** `absence` says why an element, or one around it, is kept out of the tree. */
type Open = { element: XmlElement; absence?: "unshown" | "hidden" };

const MAX_DEPTH = 500;
const MAX_ELEMENTS = 250_000;

const isTablePart = (name: string): boolean => name === "tr" || CELLS.has(name) || ROW_GROUPS.has(name);

/** Builds a page's tree from its tags, ending elements where a browser would if their end tags are left out. */
export class OpenElements {
  readonly root: XmlElement = { name: "body", attributes: {}, children: [] };
  readonly #open: Open[] = [];
  readonly #styles = new Styles();
  readonly #visibility = new Visibility();
  readonly #draft: Draft;
  #elements = 0;
  #characters = 0;

  constructor(draft: Draft) {
    this.#draft = draft;
  }

  start(element: XmlElement): void {
    const { name, attributes } = element;
    if (OUTERMOST.has(name)) return;
    this.#styles.applyTo(element);
    if (COSMETIC.has(name) && !attributes.style && !("hidden" in attributes)) return;
    if (isTablePart(name)) this.#endInTable(name);
    else this.#endBefore(name);
    const parent = this.#current;
    const absence = parent.absence ?? this.#absenceOf(element);
    if (!absence) {
      if (++this.#elements > MAX_ELEMENTS) throw overLimit(`${MAX_ELEMENTS.toLocaleString("en")} HTML elements`);
      parent.element.children.push(element);
    }
    if (EMPTY.has(name)) return;
    if (this.#open.push({ element, absence }) > MAX_DEPTH) throw overLimit(`${MAX_DEPTH} levels of nesting`);
  }

  end(name: string): void {
    // A stray end tag inside a table ends nothing outside it.
    const isMatch = (open: string): boolean => open === name || (HEADINGS.has(open) && HEADINGS.has(name));
    this.#endNearest(isMatch, (open) => open === "table" && !UNSHOWN.has(name));
  }

  addText(text: string): void {
    const { element, absence } = this.#current;
    if (element.name === "style") this.#styles.read(text);
    if (absence === "hidden" && !UNSHOWN.has(element.name) && /[\p{L}\p{N}]/u.test(text))
      this.#draft.leaveOut("hidden text");
    if (absence) return;
    for (const [word] of text.matchAll(/\S+/g)) {
      this.#characters += word.length;
      this.#draft.expect(this.#characters);
    }
    // Text comes in bits, parted at each entity.
    const { children } = element;
    children.push(typeof children.at(-1) === "string" ? children.pop() + text : text);
  }

  get #current(): Open {
    return this.#open.at(-1) ?? { element: this.root };
  }

  #absenceOf(element: XmlElement): Open["absence"] {
    // KaTeX writes each formula twice: as MathML, and as loose signs that only its styles put in place.
    if (UNSHOWN.has(element.name) || element.attributes.class === "katex-html") return "unshown";
    const around = [this.root, ...this.#open.slice(-3).map((open) => open.element)];
    if (this.#visibility.isHidden(element, around)) return "hidden";
    if (!EMBEDDED.has(element.name)) return undefined;
    this.#draft.leaveOut("embedded objects");
    return "unshown";
  }

  /** Ends the elements that one of this name cannot be inside. */
  #endBefore(name: string): void {
    const endsAt = (open: string): boolean => open === "table" || open === "template";
    if (BLOCKS.has(name)) this.#endNearest((open) => open === "p", endsAt);
    if (name === "li")
      this.#endNearest(
        (open) => open === name,
        (open) => endsAt(open) || LISTS.has(open),
      );
    if (name === "dt" || name === "dd")
      this.#endNearest(
        (open) => open === "dt" || open === "dd",
        (open) => endsAt(open) || open === "dl",
      );
    if (name === "a" || name === "option" || name === "rt") this.#endNearest((open) => open === name, endsAt);
    if (HEADINGS.has(name) && HEADINGS.has(this.#current.element.name)) this.#open.pop();
    if (name === "rt" && this.#current.element.name === "rp") this.#open.pop();
  }

  /** Afterwards a cell goes straight into a row, and a row into a table or a group of rows. */
  #endInTable(name: string): void {
    const canHold = (open: string): boolean =>
      open === "table" ||
      open === "template" ||
      (ROW_GROUPS.has(open) && !ROW_GROUPS.has(name)) ||
      (open === "tr" && CELLS.has(name));
    const at = this.#open.findLastIndex(({ element }) => canHold(element.name));
    if (at < 0) {
      this.end(name);
      return;
    }
    this.#open.length = at + 1;
    if (CELLS.has(name) && this.#current.element.name !== "tr")
      this.start({ name: "tr", attributes: {}, children: [] });
  }

  #endNearest(isMatch: (name: string) => boolean, isBarrier: (name: string) => boolean): void {
    const at = this.#open.findLastIndex(({ element }) => isMatch(element.name) || isBarrier(element.name));
    const found = this.#open[at];
    if (found && isMatch(found.element.name)) this.#open.length = at;
  }
}
