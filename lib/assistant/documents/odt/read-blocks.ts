import { type Counts, countItem } from "../flow/count-items";
import type { Block } from "../flow/flow";
import type { Marks } from "../flow/join-spans";
import { type Cell, layOutTable } from "../flow/lay-out-table";
import { BULLET, type Label, Paragraph } from "../flow/paragraph";
import { childrenOf, findAll, textOf, type XmlElement } from "../office/xml";
import { markChange, type OdtDocument, takeDeletion } from "./odt-document";
import { readShape } from "./read-shape";
import { enterStyle, readSpans } from "./read-spans";
import { MAX_LEVELS, OUTLINE, type Style, toCount } from "./styles";

/** The list that an element is in. */
type List = { style: string | undefined; counts: Counts; depth: number };

const CONTAINERS = /^text:(section|index-body|index-title|table-of-content|bibliography|[a-z]+-index)$/;
const ROW_GROUPS = /^table:table-(header-rows|rows|row-group)$/;

function countsOf(key: string | undefined, known: Map<string | undefined, Counts>): Counts {
  const counts = known.get(key) ?? [];
  known.set(key, counts);
  return counts;
}

function labelItem({ style, counts, depth }: List, restart: string | undefined, { styles }: OdtDocument): Label {
  const levels = styles.lists.get(style);
  return { text: levels ? countItem(counts, levels, depth, toCount(restart)) : BULLET, depth };
}

/** A heading outside a list is numbered by the outline, unless its style takes it out of all lists. */
function labelHeading(
  { attributes }: XmlElement,
  level: number,
  style: Style,
  document: OdtDocument,
): Label | undefined {
  const levels = document.styles.lists.get(OUTLINE);
  if (!levels || attributes["text:is-list-header"] === "true" || style["style:list-style-name"] === "")
    return undefined;
  const depth = Math.min(level, MAX_LEVELS) - 1;
  const restart = attributes["text:restart-numbering"] === "true" ? (attributes["text:start-value"] ?? "1") : undefined;
  return labelItem({ style: OUTLINE, counts: countsOf(OUTLINE, document.counts.byStyle), depth }, restart, document);
}

/** A paragraph or a table may begin a page, and may change the page's style with that. */
function turnPage(style: Style, { flow, masterPages }: OdtDocument): void {
  const master = style["style:master-page-name"];
  if (master || style["fo:break-before"] === "page") flow.pages.startFresh();
  if (master || masterPages.size === 0) masterPages.add(master || "Standard");
}

/** Whether the element holds a field that hides its whole paragraph. */
const hidesParagraph = (element: XmlElement): boolean =>
  childrenOf(element).some((child) =>
    child.name === "text:span"
      ? hidesParagraph(child)
      : child.name === "text:hidden-paragraph" && child.attributes["text:is-hidden"] === "true",
  );

function readParagraph(element: XmlElement, marks: Marks, document: OdtDocument, item?: Label): Block[] {
  const { flow, styles } = document;
  const style = styles.find("paragraph", element.attributes["text:style-name"]);
  turnPage(style, document);
  const isHeading = element.name === "text:h";
  const level = isHeading
    ? toCount(element.attributes["text:outline-level"]) || 1
    : toCount(style["style:default-outline-level"]);
  const label = item ?? (isHeading && level ? labelHeading(element, level, style, document) : undefined);
  const paragraph = new Paragraph(flow);
  const spot = enterStyle(style, { document, paragraph, marks, isHidden: false });
  if (hidesParagraph(element)) return leaveHidden(element, document);
  readSpans(element, spot);
  flow.pages.fill();
  const blocks = paragraph.finish(level, spot.isHidden && paragraph.spans.length === 0 ? undefined : label);
  if (style["fo:break-after"] === "page") flow.pages.force();
  return blocks;
}

function leaveHidden(element: XmlElement, { flow }: OdtDocument): Block[] {
  if (/\S/.test(textOf(element))) flow.draft.leaveOut("hiddenText");
  return [];
}

function beginList(element: XmlElement, { counts: { byId, byStyle }, styles }: OdtDocument): List {
  const { attributes } = element;
  const paragraphStyle = () => styles.find("paragraph", findAll(element, "text:p")[0]?.attributes["text:style-name"]);
  const style = attributes["text:style-name"] ?? paragraphStyle()["style:list-style-name"];
  const continued = attributes["text:continue-numbering"] === "true" ? byStyle.get(style) : undefined;
  const counts = byId.get(attributes["text:continue-list"]) ?? continued ?? [];
  byStyle.set(style, counts);
  if (attributes["xml:id"]) byId.set(attributes["xml:id"], counts);
  return { style, counts, depth: 0 };
}

/** Only an item's first paragraph has a number, and a `text:list-header` has none. */
function readItem(item: XmlElement, list: List, marks: Marks, document: OdtDocument): Block[] {
  const own = { ...list, style: item.attributes["text:style-override"] ?? list.style };
  let isNumbered = item.name !== "text:list-header";
  return childrenOf(item).flatMap((child) => {
    if (child.name !== "text:list" && child.name !== "text:p" && child.name !== "text:h")
      return readBlock(child, marks, document);
    const wasNumbered = isNumbered;
    isNumbered = false;
    if (child.name === "text:list") {
      const inner = {
        ...list,
        style: child.attributes["text:style-name"] ?? list.style,
        depth: Math.min(list.depth + 1, MAX_LEVELS - 1),
      };
      return childrenOf(child).flatMap((innerItem) => readItem(innerItem, inner, marks, document));
    }
    const label = wasNumbered ? labelItem(own, item.attributes["text:start-value"], document) : { text: "", depth: 0 };
    return readParagraph(child, marks, document, label);
  });
}

/** Gives a repeated cell or row as often as it is repeated. The text is counted first, so a huge count is refused. */
function repeat<Item>(cells: Cell[], times: number, document: OdtDocument, copy: (at: number) => Item): Item[] {
  const characters = cells.flatMap(({ blocks }) => blocks).reduce((sum, { text }) => sum + text.length, 0);
  if (characters === 0) return [];
  document.flow.count(characters * (times - 1));
  return Array.from({ length: times }, (_, at) => copy(at));
}

function readRows(parent: XmlElement, marks: Marks, document: OdtDocument): Cell[][] {
  return childrenOf(parent).flatMap((row) => {
    if (ROW_GROUPS.test(row.name)) return readRows(row, marks, document);
    if (row.name === "text:soft-page-break") document.flow.pages.record();
    if (!row.name.endsWith(":table-row")) return [];
    let next = 0;
    const readCell = (element: XmlElement): Cell[] => {
      const [column, times] = [next, toCount(element.attributes["table:number-columns-repeated"]) || 1];
      next += times;
      const blocks = element.name.endsWith(":table-cell") ? readBlocks(childrenOf(element), marks, document) : [];
      return repeat([{ column, blocks }], times, document, (at) => ({ column: column + at, blocks }));
    };
    const cells = document.flow.pages.sideBySide(childrenOf(row), readCell).flat();
    return repeat(cells, toCount(row.attributes["table:number-rows-repeated"]) || 1, document, () => cells);
  });
}

function readBlock(element: XmlElement, marks: Marks, document: OdtDocument): Block[] {
  const { flow, styles, counts } = document;
  const { name, attributes } = element;
  switch (name) {
    case "text:p":
    case "text:h":
      return readParagraph(element, marks, document);
    case "text:list": {
      const list = beginList(element, document);
      return childrenOf(element).flatMap((item) => readItem(item, list, marks, document));
    }
    case "text:numbered-paragraph": {
      const depth = Math.min(toCount(attributes["text:level"]) || 1, MAX_LEVELS) - 1;
      const list = {
        style: attributes["text:style-name"],
        counts: countsOf(attributes["text:list-id"] ?? "", counts.byId),
        depth,
      };
      return readItem(element, list, marks, document);
    }
    case "table:table":
    case "loext:table": {
      const style = styles.find("table", attributes["table:style-name"]);
      if (style["table:display"] === "false") return leaveHidden(element, document);
      turnPage(style, document);
      return layOutTable(flow, readRows(element, marks, document));
    }
    case "text:change":
      return readBlocks(childrenOf(takeDeletion(element, document)), { change: "Deleted" }, document);
    case "text:change-start":
    case "text:change-end":
      markChange(element, document);
      return [];
    case "text:soft-page-break":
      flow.pages.record();
      return [];
  }
  if (name.startsWith("draw:")) {
    const paragraph = new Paragraph(flow);
    readShape(element, { document, paragraph, marks, isHidden: false });
    return paragraph.finish();
  }
  if (!CONTAINERS.test(name)) return [];
  const isHidden =
    attributes["text:display"] === "none" ||
    (attributes["text:display"] === "condition" && attributes["text:is-hidden"] === "true");
  return isHidden ? leaveHidden(element, document) : readBlocks(childrenOf(element), marks, document);
}

export function readBlocks(elements: XmlElement[], marks: Marks, document: OdtDocument): Block[] {
  return elements.flatMap((element) => readBlock(element, marks, document));
}
