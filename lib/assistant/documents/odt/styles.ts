import { bulletLevel, type Level, parsePattern } from "../flow/count-items";
import type { Marks } from "../flow/join-spans";
import { childOf, childrenOf, type XmlElement } from "../office/xml";

/** A style's attributes and those of its properties, with all that it inherits. */
export type Style = Readonly<Record<string, string | undefined>>;

export const MAX_LEVELS = 10;
/** The key of the list style that numbers headings. No style of the file's can have it. */
export const OUTLINE = "\0outline";

const MAX_ANCESTORS = 50;
const USED = [
  ...["style:list-style-name", "style:master-page-name", "style:default-outline-level"],
  ...["text:display", "style:text-position", "style:text-line-through-style", "style:font-name"],
  ...["fo:break-before", "fo:break-after", "table:display"],
];

/** OpenDocument names a format by how it writes 1, as in "a" or "I". Each is mapped to its name for `formatNumber`. */
const FORMATS = new Map(
  Object.entries({
    ...{ "": "none", a: "lowerAlphabetic", A: "upperAlphabetic", i: "lowerRoman", I: "upperRoman" },
    ...{ "01": "decimalZero", "1st": "ordinal", One: "cardinalText", First: "ordinalText" },
    ...{ "①": "decimalEnclosedCircle", "１": "decimalFullWidth", "١": "arabicIndic", أ: "arabicAlpha" },
    ...{ а: "russianLower", А: "russianUpper", α: "lowerGreek", Α: "upperGreek", א: "hebrew1" },
    ...{ 一: "chineseCounting", 壹: "chineseLegalSimplified", 甲: "ideographTraditional", 子: "ideographZodiac" },
    ...{ ア: "aiueoFullWidth", ｱ: "aiueo", イ: "irohaFullWidth", ｲ: "iroha", 가: "ganada", ㄱ: "chosung" },
  }),
);

export function toCount(value: string | undefined): number | undefined {
  const count = Number.parseInt(value ?? "", 10);
  return Number.isSafeInteger(count) && count >= 0 ? count : undefined;
}

function readLevel(level: XmlElement | undefined, depth: number): Level | undefined {
  if (!level) return undefined;
  const { name, attributes } = level;
  if (name.endsWith("-bullet") || name.endsWith("-image")) {
    const font = childOf(level, "style:text-properties")?.attributes;
    return bulletLevel(attributes["text:bullet-char"] ?? "", font?.["fo:font-family"] ?? font?.["style:font-name"]);
  }
  const named = FORMATS.get(attributes["style:num-format"]?.split(",")[0] ?? "") ?? "decimal";
  const format = attributes["style:num-letter-sync"] === "true" ? named.replace("Alphabetic", "Letter") : named;
  const shown = Math.min(toCount(attributes["text:display-levels"]) || 1, depth + 1);
  const numbers = Array.from({ length: shown }, (_, at) => `%${depth + 2 - shown + at}%`).join(".");
  const pattern =
    attributes["style:num-list-format"] ??
    attributes["loext:num-list-format"] ??
    [attributes["style:num-prefix"], format === "none" ? "" : numbers, attributes["style:num-suffix"]].join("");
  return {
    format,
    start: toCount(attributes["text:start-value"]) ?? 1,
    pattern: parsePattern(pattern, /%(10|[1-9])%/),
    isLegal: attributes["loext:is-legal"] === "true",
  };
}

function readLevels(list: XmlElement): (Level | undefined)[] {
  const levels = new Map(childrenOf(list).map((level) => [toCount(level.attributes["text:level"]), level]));
  return Array.from({ length: MAX_LEVELS }, (_, depth) => readLevel(levels.get(depth + 1), depth));
}

/** The marks that text has in this style. What the style does not set stays as it is around the text. */
export function applyStyle(style: Style, outer: Marks): Marks {
  const { "style:text-position": position, "style:text-line-through-style": line } = style;
  const height = Number.parseFloat(position?.replace("super", "1").replace("sub", "-1") ?? "");
  return { ...outer, ...(position && { shift: Math.sign(height) || 0 }), ...(line && { isStruck: line !== "none" }) };
}

export class Styles {
  readonly lists = new Map<string | undefined, (Level | undefined)[]>();
  readonly #definitions = new Map<string, XmlElement>();
  readonly #resolved = new Map<string, Style>();

  /** Takes an `office:styles` or an `office:automatic-styles`. Its styles replace any of the same name. */
  add(container: XmlElement | undefined): void {
    this.#resolved.clear();
    for (const style of childrenOf(container)) {
      const { "style:family": family, "style:name": name } = style.attributes;
      if (style.name === "style:style") this.#definitions.set(`${family} ${name}`, style);
      if (style.name === "text:list-style") this.lists.set(name, readLevels(style));
      if (style.name !== "text:outline-style") continue;
      this.lists.set(OUTLINE, readLevels(style));
      if (name) this.lists.set(name, this.lists.get(OUTLINE) ?? []);
    }
  }

  find(family: string, name: string | undefined, ancestors = 0): Style {
    const key = `${family} ${name}`;
    const definition = this.#definitions.get(key);
    if (!definition || ancestors > MAX_ANCESTORS) return {};
    const known = this.#resolved.get(key);
    if (known) return known;
    const style = { ...this.find(family, definition.attributes["style:parent-style-name"], ancestors + 1) };
    for (const { attributes } of [definition, ...childrenOf(definition)])
      for (const used of USED) style[used] = attributes[used] ?? style[used];
    if (name === "Title") style["style:default-outline-level"] ||= "1";
    this.#resolved.set(key, style);
    return style;
  }
}
