import { listItem } from "../markdown";
import { findAll, type XmlElement, type XmlNode } from "../office/xml";

const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

const TYPE_OF_STYLE: Record<string, string> = {
  "lower-alpha": "a",
  "lower-latin": "a",
  "upper-alpha": "A",
  "upper-latin": "A",
  "lower-roman": "i",
  "upper-roman": "I",
  decimal: "1",
};

function toRoman(number: number): string {
  const [sign, value] = ROMAN.find(([, least]) => least <= number) ?? [];
  return value ? sign + toRoman(number - value) : "";
}

const toLetters = (number: number): string =>
  number > 0 ? toLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(97 + ((number - 1) % 26)) : "";

function toLabel(number: number, type: string): string {
  if (!/^[1ai]$/i.test(type)) return "-";
  if (type === "1" || number < 1 || number > 3999) return `${number}.`;
  const small = type.toLowerCase() === "a" ? toLetters(number) : toRoman(number);
  return `${type === type.toLowerCase() ? small : small.toUpperCase()}.`;
}

function typeOf({ attributes }: XmlElement): string | undefined {
  const style = /list-style(?:-type)?:((?:lower|upper)-\w+|decimal)/.exec(attributes.style ?? "")?.[1];
  return TYPE_OF_STYLE[style ?? ""] ?? attributes.type;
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
  const type = typeOf(list) ?? (list.name === "ol" ? "1" : "-");
  const step = "reversed" in list.attributes ? -1 : 1;
  let next = toInteger(list.attributes.start) ?? (step < 0 ? entries.filter(isItem).length : 1);
  const lines = entries.flatMap((entry) => {
    const text = indent(render([entry]).join("\n"));
    // Mail programs put an inner list beside the item that it belongs to, and not in it.
    if (!isItem(entry)) return text ? `  ${text}` : [];
    const number = toInteger(entry.attributes.value) ?? next;
    next = number + step;
    return text ? listItem(0, toLabel(number, typeOf(entry) ?? type), text) : [];
  });
  return lines.join("\n");
}

/** Word saves an item as a paragraph that begins with its number, or with a letter that is a bullet in a font of symbols. */
export function renderWordItem(level: number, text: string): string {
  const [, label = "-", words = ""] = /^(?:[·o§Øüv•\uf000-\uf0ff] |(\S+) )?([^]*)/.exec(text) ?? [];
  return words && listItem(level - 1, label, words);
}
