import type { XmlElement } from "../office/xml";

const INVISIBLE = /(?:^|;)(?:display:none|visibility:hidden)/;
const FLAT = /(?:^|;)(?:max-)?height:0(?![.\d])/;
const FOLDING = /accordion|collaps|faq|answer|toggle|expand|spoiler|tab-?(?:pane|content|item)|read-?more/i;

const isConcealed = ({ attributes: { hidden, style = "" } }: XmlElement): boolean =>
  (hidden !== undefined && hidden !== "until-found") ||
  INVISIBLE.test(style) ||
  (FLAT.test(style) && style.includes("overflow:hidden") && !style.includes("padding"));

const isNamedAsFolding = ({ name, attributes }: XmlElement): boolean =>
  name === "details" || FOLDING.test(`${attributes.class} ${attributes.id} ${attributes.role}`);

/** Whether this is what a reader would click to unfold the next element: a button or a question. */
function isOpener({ name, attributes, children }: XmlElement): boolean {
  if (name === "button" || name === "dt" || "aria-expanded" in attributes || "onclick" in attributes) return true;
  const last = children.findLast((child) => typeof child !== "string" || child.trim());
  return typeof last === "string" ? /[?？؟]/.test(last.trimEnd().slice(-1)) : last !== undefined && isOpener(last);
}

/** Tells text that no reader sees, such as a mail's preview line, from text that is one click away, such as a closed answer. */
export class Visibility {
  readonly #controlledIds = new Set<string>();

  /** Must be asked of each element in turn, before it is added to the last of `around`, its nearest ancestors. */
  isHidden(element: XmlElement, around: XmlElement[]): boolean {
    const { attributes } = element;
    for (const id of attributes["aria-controls"]?.split(" ") ?? []) this.#controlledIds.add(id);
    // React sends the slower parts of a page hidden, under such ids, and moves them into place with a script.
    if (!isConcealed(element) || /^S:\w+$/.test(attributes.id ?? "")) return false;
    if ("aria-labelledby" in attributes || this.#controlledIds.has(attributes.id ?? " ")) return false;
    const before = around.at(-1)?.children.findLast((child) => typeof child !== "string");
    return !(before && isOpener(before)) && ![element, ...around].some(isNamedAsFolding);
  }
}
