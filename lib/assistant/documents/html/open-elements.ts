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

/** A tag inside one of these never implies the end of an element outside it. */
const BARRIERS = ["table", "template"];

const isTablePart = (name: string): boolean => name === "tr" || CELLS.has(name) || ROW_GROUPS.has(name);

/** Builds a page's tree from its tags, ending elements where a browser would if their end tags are left out. */
export class OpenElements {
  readonly root: XmlElement = { name: "body", attributes: {}, children: [] };
  readonly #open: Open[] = [];
  /** Where the open elements of each name are in `#open`, so that no tag has to search through all of them. */
  readonly #depths = new Map<string, number[]>();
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
      if (++this.#elements > MAX_ELEMENTS) throw overLimit(MAX_ELEMENTS, "elements");
      parent.element.children.push(element);
    }
    if (EMPTY.has(name)) return;
    if (this.#open.length >= MAX_DEPTH) throw overLimit(MAX_DEPTH, "nesting");
    const depths = this.#depths.get(name) ?? [];
    depths.push(this.#open.length);
    this.#depths.set(name, depths);
    this.#open.push({ element, absence });
  }

  end(name: string): void {
    // A stray end tag inside a table ends nothing outside it.
    this.#endNearest(HEADINGS.has(name) ? HEADINGS : [name], UNSHOWN.has(name) ? [] : ["table"]);
  }

  addText(text: string): void {
    const { element, absence } = this.#current;
    if (element.name === "style") this.#styles.read(text);
    if (absence === "hidden" && !UNSHOWN.has(element.name) && /[\p{L}\p{N}]/u.test(text))
      this.#draft.leaveOut("hiddenText");
    if (absence === "unshown" && this.#depths.has("svg") && this.#depths.has("text") && /\S/.test(text))
      this.#draft.leaveOut("textInDrawings");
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
    this.#draft.leaveOut("embeddedObjects");
    return "unshown";
  }

  /** Ends the elements that one of this name cannot be inside. */
  #endBefore(name: string): void {
    if (BLOCKS.has(name)) this.#endNearest(["p"], BARRIERS);
    if (name === "li") this.#endNearest([name], [...BARRIERS, ...LISTS]);
    if (name === "dt" || name === "dd") this.#endNearest(["dt", "dd"], [...BARRIERS, "dl"]);
    if (name === "a" || name === "option" || name === "rt") this.#endNearest([name], BARRIERS);
    const current = this.#current.element.name;
    if ((HEADINGS.has(name) && HEADINGS.has(current)) || (name === "rt" && current === "rp"))
      this.#endFrom(this.#open.length - 1);
  }

  /** Afterwards a cell goes straight into a row, and a row into a table or a group of rows. */
  #endInTable(name: string): void {
    const holders = [...BARRIERS, ...(ROW_GROUPS.has(name) ? [] : ROW_GROUPS), ...(CELLS.has(name) ? ["tr"] : [])];
    const holder = this.#findNearest(holders);
    if (holder < 0) {
      this.end(name);
      return;
    }
    this.#endFrom(holder + 1);
    if (CELLS.has(name) && this.#current.element.name !== "tr")
      this.start({ name: "tr", attributes: {}, children: [] });
  }

  /** The depth of the innermost open element that has one of these names, or -1. */
  #findNearest(names: Iterable<string>): number {
    let nearest = -1;
    for (const name of names) nearest = Math.max(nearest, this.#depths.get(name)?.at(-1) ?? -1);
    return nearest;
  }

  /** Ends the innermost element that has one of `names`, unless one of `barriers` is open inside it. */
  #endNearest(names: Iterable<string>, barriers: string[]): void {
    const depth = this.#findNearest(names);
    if (depth >= 0 && depth >= this.#findNearest(barriers)) this.#endFrom(depth);
  }

  #endFrom(depth: number): void {
    for (const { element } of this.#open.splice(depth)) {
      const depths = this.#depths.get(element.name);
      depths?.pop();
      if (!depths?.length) this.#depths.delete(element.name);
    }
  }
}
