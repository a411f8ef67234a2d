import type { Block } from "../flow/flow";
import type { Marks, Span } from "../flow/join-spans";
import { type Cell, layOutTable } from "../flow/lay-out-table";
import { Paragraph } from "../flow/paragraph";
import type { Relations } from "../office/archive";
import { childOf, childrenOf, type XmlElement } from "../office/xml";
import { markCommentRange } from "./comments";
import { Fields } from "./fields";
import { readOnce, type WordDocument } from "./open-document";
import { numberAt, valueAt } from "./properties";
import { readRuns } from "./read-runs";
import { CHANGES, changeIn, chooseAlternative, marksInControl, type Story } from "./story";

type Marked = { element: XmlElement; marks: Marks };

/** A table while it is read. `merged` has the columns in which a cell may reach down into the next row. */
type Table = { rows: Cell[][]; merged: Set<number> };

const BODY_TEXT_LEVEL = 9;

/**
 * Gives the paragraphs, rows or cells inside wrappers such as content controls. A table is unwrapped into its rows. An
 * equation that stands outside any paragraph is given one.
 */
function* unwrap(elements: Iterable<XmlElement>, marks: Marks): Generator<Marked> {
  for (const element of elements) {
    const { name } = element;
    if (name === "w:sdt") yield* unwrap(childrenOf(childOf(element, "w:sdtContent")), marksInControl(element, marks));
    else if (name === "mc:AlternateContent") yield* unwrap(childrenOf(chooseAlternative(element)), marks);
    else if (name === "w:tbl" || name === "w:customXml" || CHANGES.has(name))
      yield* unwrap(childrenOf(element), { ...marks, change: CHANGES.get(name) ?? marks.change });
    else if (name.startsWith("m:oMath")) yield { element: { name: "w:p", attributes: {}, children: [element] }, marks };
    else yield { element, marks };
  }
}

function readRow({ element: row, marks: outer }: Marked, table: Table, story: Story): void {
  const { flow } = story.document;
  const properties = childOf(row, "w:trPr");
  const cells = [...unwrap(childrenOf(row), { ...outer, change: changeIn(properties) ?? outer.change })];
  const mergedAbove = table.merged;
  table.merged = new Set();
  let next = numberAt(properties, "w:gridBefore") ?? 0;
  const readCell = ({ element, marks }: Marked): Cell => {
    const [column, cell] = [next, childOf(element, "w:tcPr")];
    next += Math.max(numberAt(cell, "w:gridSpan") ?? 1, 1);
    if (childOf(cell, "w:vMerge")) table.merged.add(column);
    const isCovered = table.merged.has(column) && mergedAbove.has(column) && valueAt(cell, "w:vMerge") !== "restart";
    if (isCovered) return { column, blocks: [] };
    return {
      column,
      blocks: readBlocks(childrenOf(element), { ...marks, change: changeIn(cell) ?? marks.change }, story),
    };
  };
  table.rows.push(
    flow.pages.sideBySide(
      cells.filter(({ element }) => element.name === "w:tc"),
      readCell,
    ),
  );
}

/** Reads a `w:p` into `paragraph`. Gives nothing if the paragraph goes on in the next `w:p`. */
function readParagraph({ element, marks }: Marked, paragraph: Paragraph, story: Story): Block[] | undefined {
  const { styles, numbering, flow } = story.document;
  const properties = childOf(element, "w:pPr");
  const look = styles.ofParagraph(properties);
  if (look.startsPage) flow.pages.startFresh();
  const goesOn = paragraph.spans.length > 0;
  const usualRise = styles.ofRun(childOf(element, "w:r", "w:rPr"), look).rise;
  readRuns(element, { story, paragraph, look, marks, usualRise });
  if (/^(drop|margin)$/.test(childOf(properties, "w:framePr")?.attributes["w:dropCap"] ?? "")) return undefined;

  const mark = childOf(properties, "w:rPr");
  const change = changeIn(mark) ?? marks.change;
  const isLeftAsItWas = ({ marks }: Span): boolean => marks.change !== change && marks.change !== "Deleted";
  // Deleting a paragraph's end joins two paragraphs, and inserting one splits a paragraph. A ¶ shows where that was
  // tracked. It is not needed if the whole paragraph was inserted or deleted.
  if (change && (goesOn || paragraph.spans.some(isLeftAsItWas))) {
    paragraph.add("¶", { change });
    if (change === "Deleted") return undefined;
  }
  // Word numbers a list as if its tracked deletions were accepted. Hidden paragraphs keep their numbers.
  const label = change === "Deleted" ? undefined : numbering.count(look);
  const isUnseen =
    paragraph.spans.length === 0 && (styles.ofRun(mark, look).isHidden || childOf(properties, "w:sectPr"));
  const { outlineLevel = look.isTitle ? 0 : BODY_TEXT_LEVEL } = look;
  const isHeading = outlineLevel >= 0 && outlineLevel < BODY_TEXT_LEVEL;
  return paragraph.finish(isHeading ? outlineLevel + 1 : undefined, isUnseen ? undefined : label);
}

function readInserted({ attributes }: XmlElement, { document, relations }: Story): Block[] {
  const { flow } = document;
  const text = readOnce(relations.get(attributes["r:id"] ?? "")?.target, document.readInserted, document);
  flow.count(text.length);
  if (!text) flow.draft.leaveOut("insertedDocuments");
  return text ? [{ text, page: flow.pages.current }] : [];
}

/** Reads paragraphs and tables. A table may come whole, or as its properties and then its rows. */
export function readBlocks(elements: Iterable<XmlElement>, marks: Marks, story: Story): Block[] {
  const { document } = story;
  const { flow } = document;
  const parts: Block[][] = [];
  let paragraph: Paragraph | undefined;
  let table: Table | undefined;
  const endTable = (): void => {
    if (table) parts.push(layOutTable(flow, table.rows));
    table = undefined;
  };
  const endParagraph = (blocks = paragraph?.finish()): void => {
    if (blocks?.length) parts.push(blocks);
    paragraph = undefined;
  };

  for (const marked of unwrap(elements, marks)) {
    const { element } = marked;
    switch (element.name) {
      case "w:p": {
        endTable();
        paragraph ??= new Paragraph(flow);
        const blocks = readParagraph(marked, paragraph, story);
        if (blocks) endParagraph(blocks);
        const section = childOf(element, "w:pPr", "w:sectPr");
        if (section) document.sections.ended.push(section);
        break;
      }
      case "w:tblPr":
        endTable();
        break;
      case "w:tr":
        endParagraph();
        table ??= { rows: [], merged: new Set() };
        readRow(marked, table, story);
        break;
      case "w:sectPr":
        document.sections.ended.push(element);
        break;
      case "w:commentRangeStart":
      case "w:commentRangeEnd":
        markCommentRange(element, document);
        break;
      case "w:altChunk":
      case "w:subDoc":
        endParagraph();
        endTable();
        parts.push(readInserted(element, story));
    }
  }
  endParagraph();
  endTable();
  return parts.flat();
}

export function beginStory(document: WordDocument, relations: Relations, isInMargin: boolean): Story {
  return {
    document,
    relations,
    isInMargin,
    fields: new Fields(isInMargin),
    readInner: (content, marks, inner = relations) =>
      readBlocks(childrenOf(content), marks, beginStory(document, inner, isInMargin)),
  };
}
