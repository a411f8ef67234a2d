import { listItem } from "../markdown";
import { formatNumber } from "../office/format-number";
import { findAll, type XmlElement, type XmlNode } from "../office/xml";

/** Word's name for each way of numbering, by its name in a `type` attribute and in a style. */
const FORMATS = new Map([
  ["1", "decimal"],
  ["a", "lowerLetter"],
  ["A", "upperLetter"],
  ["i", "lowerRoman"],
  ["I", "upperRoman"],
  ["decimal", "decimal"],
  ["lower-alpha", "lowerLetter"],
  ["lower-latin", "lowerLetter"],
  ["upper-alpha", "upperLetter"],
  ["upper-latin", "upperLetter"],
  ["lower-roman", "lowerRoman"],
  ["upper-roman", "upperRoman"],
]);

function formatOf({ name, attributes }: XmlElement): string | undefined {
  const styled = /list-style(?:-type)?:([\w-]+)/.exec(attributes.style ?? "")?.[1];
  return FORMATS.get(styled ?? "") ?? FORMATS.get(attributes.type ?? "") ?? (name === "ol" ? "decimal" : undefined);
}

function toInteger(text = ""): number | undefined {
  const number = Number.parseInt(text, 10);
  return Number.isNaN(number) ? undefined : number;
}

const indent = (text: string): string => text.replace(/\n(?=.)/g, "\n  ");

/** A list's items, and whatever else is in it. Some pages wrap each item in another element. */
const entriesOf = (parent: XmlElement): XmlNode[] =>
  parent.children.flatMap((child) =>
    typeof child !== "string" && /^(?:div|span|a|form)$/.test(child.name) && findAll(child, "li").length > 0
      ? entriesOf(child)
      : child,
  );

const isItem = (node: XmlNode): node is XmlElement => typeof node !== "string" && node.name === "li";

export function renderList(list: XmlElement, render: (nodes: XmlNode[]) => string[]): string {
  const entries = entriesOf(list);
  const step = "reversed" in list.attributes ? -1 : 1;
  let next = toInteger(list.attributes.start) ?? (step < 0 ? entries.filter(isItem).length : 1);
  const lines = entries.flatMap((entry) => {
    const text = indent(render([entry]).join("\n"));
    // Mail programs put an inner list beside the item that it belongs to, and not in it.
    if (!isItem(entry)) return text ? `  ${text}` : [];
    const number = toInteger(entry.attributes.value) ?? next;
    next = number + step;
    const format = formatOf(entry) ?? formatOf(list);
    return text ? listItem(0, format ? `${formatNumber(number, format)}.` : "-", text) : [];
  });
  return lines.join("\n");
}

/** Word saves an item as a paragraph that begins with its number, or with a letter that is a bullet in a font of symbols. */
export function renderWordItem(level: number, text: string): string {
  const [, label = "-", words = ""] = /^(?:[·o§Øüv•\uf000-\uf0ff] |(\S+) )?([\s\S]*)/.exec(text) ?? [];
  return words && listItem(level - 1, label, words);
}
