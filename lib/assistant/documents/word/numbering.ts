import { bulletLevel, type Counts, countItem, type Level, parsePattern } from "../flow/count-items";
import type { Label } from "../flow/paragraph";
import { childOf, childrenOf, findAll, type XmlElement } from "../office/xml";
import { numberAt, switchAt, valueAt } from "./properties";
import type { Look, Styles } from "./styles";

/** `style` is the paragraph style that the level is tied to. */
type WordLevel = Level & { style?: string };

/** A `w:abstractNum`. All the lists that are made from one share its counts, and so go on from one another. */
type Definition = { levels: (WordLevel | undefined)[]; counts: Counts; linkedStyle?: string };

/** A `w:num`. `restarts` has, by depth, the number that the list's first item there is given. Each is used once. */
type List = Definition & { restarts: (number | undefined)[] };

const DEPTHS = [0, 1, 2, 3, 4, 5, 6, 7, 8];

function byDepth(parent: XmlElement, name: string): (XmlElement | undefined)[] {
  const children = childrenOf(parent, name);
  return DEPTHS.map((depth) => children.find(({ attributes }) => Number(attributes["w:ilvl"]) === depth));
}

function readLevel(level: XmlElement | undefined): WordLevel | undefined {
  if (!level) return undefined;
  // A format of Word 2010 comes with a plainer one after it, for older programs.
  const format = valueAt(findAll(level, "w:numFmt").at(-1)) ?? "decimal";
  const text = switchAt(level, "w:rPr", "w:vanish") ? "" : valueAt(level, "w:lvlText");
  const style = valueAt(level, "w:pStyle");
  if (format === "bullet")
    return { ...bulletLevel(text ?? "", childOf(level, "w:rPr", "w:rFonts")?.attributes["w:ascii"]), style };
  return {
    format,
    style,
    start: numberAt(level, "w:start") ?? 0,
    pattern: parsePattern(text ?? "", /%([1-9])/),
    restartsAbove: numberAt(level, "w:lvlRestart"),
    isLegal: switchAt(level, "w:isLgl"),
  };
}

function readList(num: XmlElement, definition: Definition): List {
  const overrides = byDepth(num, "w:lvlOverride");
  const restarts = overrides.map((override) => numberAt(override, "w:startOverride"));
  const levels = overrides.map((override, depth) => {
    const level = readLevel(childOf(override, "w:lvl")) ?? definition.levels[depth];
    return level && { ...level, start: restarts[depth] ?? level.start };
  });
  return { levels, restarts, counts: definition.counts };
}

/** Works out the numbers of list items and headings, which Word does not store. Paragraphs must come in order. */
export class Numbering {
  readonly #lists = new Map<string | undefined, List>();

  constructor(root: XmlElement | undefined, styles: Styles) {
    const definitions = new Map<string | undefined, Definition>();
    for (const abstract of childrenOf(root, "w:abstractNum")) {
      const levels = byDepth(abstract, "w:lvl").map(readLevel);
      const linkedStyle = valueAt(abstract, "w:numStyleLink");
      definitions.set(abstract.attributes["w:abstractNumId"], { levels, counts: [], linkedStyle });
    }
    const nums = childrenOf(root, "w:num");
    const used = new Map(
      nums.map((num) => [num.attributes["w:numId"], definitions.get(valueAt(num, "w:abstractNumId"))]),
    );
    for (const num of nums) {
      const own = used.get(num.attributes["w:numId"]);
      // A definition may only point to a list style, whose list has the levels.
      const definition = used.get(styles.ofStyle(own?.linkedStyle).listId) ?? own;
      if (definition) this.#lists.set(num.attributes["w:numId"], readList(num, definition));
    }
  }

  /** Counts a paragraph, if it is in a list, and gives its label. */
  count({ listId, listDepth, listStyles = [], listIndent = 0 }: Look): Label | undefined {
    const list = listId === "0" ? undefined : this.#lists.get(listId);
    if (!list) return undefined;
    const tiedDepths = listStyles.map((style) => list.levels.findIndex((level) => level?.style === style));
    const depth = tiedDepths.find((tied) => tied >= 0) ?? listDepth ?? 0;
    if (!list.levels[depth]) return undefined;
    const restart = list.restarts[depth];
    list.restarts[depth] = undefined;
    return { text: countItem(list.counts, list.levels, depth, restart), depth: depth || listIndent };
  }
}
