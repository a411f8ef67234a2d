import { childOf, childrenOf, isOn, type XmlElement } from "../office/xml";
import { numberAt, switchAt, valueAt } from "./properties";

/** The properties that bear on the text. Those that a style or an element does not set are absent. */
export type Look = {
  isHidden?: boolean;
  isStruck?: boolean;
  isStruckTwice?: boolean;
  alignment?: string;
  /** How far the text is moved up by hand, in half points. */
  rise?: number;
  font?: string;
  outlineLevel?: number;
  isTitle?: boolean;
  listId?: string;
  listDepth?: number;
  /** The paragraph's style and its ancestors, up to the one that gave it its list. A level may be tied to any of them. */
  listStyles?: string[];
  /** Styles such as "List Number 2" are indented under other lists, though each is the top level of its own. */
  listIndent?: number;
  startsPage?: boolean;
};

const MAX_ANCESTORS = 50;

const withoutGaps = (look: Look): Look =>
  Object.fromEntries(Object.entries(look).filter(([, value]) => value !== undefined));

function readRunLook(properties: XmlElement | undefined): Look {
  if (!properties) return {};
  const fonts = childOf(properties, "w:rFonts")?.attributes;
  return withoutGaps({
    isHidden: switchAt(properties, "w:vanish"),
    isStruck: switchAt(properties, "w:strike"),
    isStruckTwice: switchAt(properties, "w:dstrike"),
    alignment: valueAt(properties, "w:vertAlign"),
    rise: numberAt(properties, "w:position"),
    font: fonts?.["w:asciiTheme"] ?? fonts?.["w:ascii"] ?? fonts?.["w:hAnsi"],
  });
}

function readParagraphLook(properties: XmlElement | undefined): Look {
  return withoutGaps({
    outlineLevel: numberAt(properties, "w:outlineLvl"),
    listId: valueAt(properties, "w:numPr", "w:numId"),
    listDepth: numberAt(properties, "w:numPr", "w:ilvl"),
    startsPage: switchAt(properties, "w:pageBreakBefore"),
  });
}

/** Word's own styles have English names in the file, whichever language they are shown in. */
function lookOfName(name: string): Look {
  const level = /^heading ?([1-9])$/i.exec(name)?.[1];
  const indent = /^list ?(?:number|bullet) ?([2-5])$/i.exec(name)?.[1];
  return {
    isTitle: /^title$/i.test(name),
    ...(level && { outlineLevel: Number(level) - 1 }),
    ...(indent && { listIndent: Number(indent) - 1 }),
  };
}

export class Styles {
  readonly #definitions = new Map<string, XmlElement>();
  readonly #looks = new Map<string, Look>();
  readonly #usualId: string | undefined;

  constructor(root: XmlElement | undefined) {
    for (const style of childrenOf(root, "w:style")) {
      const { "w:styleId": id = "", "w:type": type, "w:default": isUsual } = style.attributes;
      this.#definitions.set(id, style);
      if (type === "paragraph" && isOn(isUsual)) this.#usualId = id;
    }
  }

  /** `properties` is a `w:pPr`. */
  ofParagraph(properties: XmlElement | undefined): Look {
    const own = readParagraphLook(properties);
    const inherited = this.ofStyle(valueAt(properties, "w:pStyle") ?? this.#usualId);
    return { ...inherited, ...own, ...(own.listDepth === undefined ? {} : { listStyles: [] }) };
  }

  /** `properties` is a `w:rPr`. */
  ofRun(properties: XmlElement | undefined, paragraph: Look): Look {
    if (!properties) return paragraph;
    const character = this.ofStyle(valueAt(properties, "w:rStyle"));
    // In a character style, these two reverse what the paragraph's style says.
    const isHidden = !character.isHidden !== !paragraph.isHidden;
    const isStruck = !character.isStruck !== !paragraph.isStruck;
    return { ...paragraph, ...character, isHidden, isStruck, ...readRunLook(properties) };
  }

  ofStyle(id: string | undefined, ancestors = 0): Look {
    if (id === undefined || ancestors > MAX_ANCESTORS) return {};
    const known = this.#looks.get(id);
    if (known) return known;
    const style = this.#definitions.get(id);
    const own = readParagraphLook(childOf(style, "w:pPr"));
    const inherited = this.ofStyle(valueAt(style, "w:basedOn"), ancestors + 1);
    const hasOwnList = (own.listId ?? own.listDepth) !== undefined;
    const look = {
      ...inherited,
      ...lookOfName(valueAt(style, "w:name") ?? id),
      ...readRunLook(childOf(style, "w:rPr")),
      ...own,
      listStyles: hasOwnList ? [id] : [id, ...(inherited.listStyles ?? [])].slice(0, MAX_ANCESTORS),
    };
    this.#looks.set(id, look);
    return look;
  }
}
