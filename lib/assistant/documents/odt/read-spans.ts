import { ANY_PAGE, type Block } from "../flow/flow";
import type { Marks } from "../flow/join-spans";
import { checkbox, raised } from "../markdown";
import { readSymbols } from "../office/read-symbols";
import { childOf, childrenOf, textOf, type XmlElement } from "../office/xml";
import { markChange, type Spot, takeDeletion } from "./odt-document";
import { readFieldmark } from "./read-controls";
import { readShape } from "./read-shape";
import { applyStyle, type Style, toCount } from "./styles";

/** One short element can stand for any number of spaces. */
const MAX_SPACES = 100;

/** The spot inside an element that has this style. */
export function enterStyle(style: Style, spot: Spot): Spot {
  const display = style["text:display"];
  return {
    ...spot,
    marks: applyStyle(style, spot.marks),
    isHidden: display ? display === "none" : spot.isHidden,
    // LibreOffice tells a font's variants apart by a digit after its name.
    font: style["style:font-name"]?.replace(/(?<! )\d$/, "") ?? spot.font,
  };
}

function add(text: string, { document, paragraph, marks, isHidden }: Spot): void {
  if (!isHidden) paragraph.add(text, { change: document.openChange?.change, ...marks });
  else if (/\S/.test(text)) document.flow.draft.leaveOut("hiddenText");
}

/** As in HTML, a stretch of white space is one space, and none at the start of a paragraph or after another. */
function addText(text: string, spot: Spot): void {
  const collapsed = text.replace(/[ \t\r\n]+/g, " ");
  const isAfterSpace = spot.paragraph.spans.at(-1)?.text.endsWith(" ") ?? true;
  add(readSymbols(isAfterSpace ? collapsed.replace(/^ /, "") : collapsed, spot.font), spot);
}

/** The marks for what is anchored at a spot: it is inserted or deleted with its anchor, but not raised or linked. */
function keepChange({ marks, document }: Spot): Marks {
  const change = marks.change ?? document.openChange?.change;
  return change ? { change } : {};
}

function citeNote(note: XmlElement, spot: Spot): void {
  const { document, paragraph, marks } = spot;
  const number = textOf(childOf(note, "text:note-citation")).trim();
  const kind = note.attributes["text:note-class"] === "endnote" ? "Endnote" : "Footnote";
  add(raised(number), { ...spot, marks: { ...marks, shift: 0 } });
  const change = keepChange(spot);
  const read = (): Block[] => document.readInner(childOf(note, "text:note-body"), change);
  if (!spot.isHidden) paragraph.anchorAside(() => `${kind} ${number}`, read);
}

function citeComment(comment: XmlElement, { document, paragraph, isHidden }: Spot): void {
  if (isHidden) return;
  const { flow, commentEnds } = document;
  const { "office:name": name, "loext:parent-name": parent, "loext:resolved": isResolved } = comment.attributes;
  const from = flow.position;
  paragraph.anchorComment({
    kind: parent ? "Reply" : isResolved === "true" ? "Resolved comment" : "Comment",
    author: textOf(childOf(comment, "dc:creator")),
    quote: () => flow.quote(from, commentEnds.get(name) ?? from),
    read: () => document.readInner(comment, {}),
  });
}

/** Puts deleted text back where it stood, with a sign where one of its paragraphs ended. */
function restoreDeletion(content: XmlElement | undefined, spot: Spot): void {
  const findParagraphs = (element: XmlElement | undefined): XmlElement[] =>
    childrenOf(element).flatMap((child) => {
      if (child.name === "office:change-info") return [];
      return child.name === "text:p" || child.name === "text:h" ? child : findParagraphs(child);
    });
  const deleted: Spot = { ...spot, marks: { change: "Deleted" } };
  for (const [at, paragraph] of findParagraphs(content).entries()) {
    if (at > 0) add(" ¶ ", deleted);
    readSpans(paragraph, deleted);
  }
}

function readContentControl(control: XmlElement, spot: Spot): void {
  const has = (name: string): boolean => control.attributes[`loext:${name}`] === "true";
  if (has("checkbox")) add(checkbox(has("checked")), spot);
  else readSpans(control, has("showing-place-holder") ? { ...spot, marks: { ...spot.marks, prompt: "stock" } } : spot);
}

function readLink(link: XmlElement, spot: Spot): void {
  const address = link.attributes["xlink:href"];
  readSpans(link, address?.startsWith("#") ? spot : { ...spot, marks: { ...spot.marks, address } });
}

function readHiddenText(field: XmlElement, spot: Spot): void {
  const isHidden = spot.isHidden || field.attributes["text:is-hidden"] === "true";
  add(field.attributes["text:string-value"] ?? textOf(field), { ...spot, isHidden });
}

function readDrawing(shape: XmlElement, spot: Spot): void {
  if (spot.isHidden) add(textOf(shape), spot);
  else readShape(shape, { ...spot, marks: keepChange(spot) });
}

const READERS = new Map(
  Object.entries<(element: XmlElement, spot: Spot) => void>({
    "text:span": (span, spot) =>
      readSpans(span, enterStyle(spot.document.styles.find("text", span.attributes["text:style-name"]), spot)),
    "text:s": ({ attributes }, spot) => add(" ".repeat(Math.min(toCount(attributes["text:c"]) ?? 1, MAX_SPACES)), spot),
    "text:tab": (_, spot) => add("\t", spot),
    "text:line-break": (_, spot) => add("\n", spot),
    "text:soft-page-break": (_, { document }) => document.flow.pages.record(),
    "text:a": readLink,
    "text:note": citeNote,
    "office:annotation": citeComment,
    "office:annotation-end": ({ attributes }, { document }) =>
      document.commentEnds.set(attributes["office:name"] ?? "", document.flow.position),
    "text:change": (change, spot) => restoreDeletion(takeDeletion(change, spot.document), spot),
    "text:change-start": (edge, { document }) => markChange(edge, document),
    "text:change-end": (edge, { document }) => markChange(edge, document),
    "text:hidden-text": readHiddenText,
    "text:page-number": (field, spot) => add(spot.document.isInMargin ? ANY_PAGE : textOf(field), spot),
    "text:placeholder": (field, spot) => readSpans(field, { ...spot, marks: { ...spot.marks, prompt: "own" } }),
    "loext:content-control": readContentControl,
    "field:fieldmark": (field, spot) => add(readFieldmark(field), spot),
    "text:ruby-text": (reading, spot) => add(`(${textOf(reading)})`, spot),
  }),
);

/** A stored copy of the paragraph's number, a script, and a variable that is set without being shown. */
const isUnseen = ({ name, attributes }: XmlElement): boolean =>
  name === "text:number" || name === "text:script" || attributes["text:display"] === "none";

/** Adds the content of a paragraph, or of any element inside one, to the paragraph. */
export function readSpans(parent: XmlElement, spot: Spot): void {
  for (const child of parent.children) {
    if (typeof child === "string") addText(child, spot);
    else if (child.name.startsWith("draw:")) readDrawing(child, spot);
    else if (!isUnseen(child)) (READERS.get(child.name) ?? readSpans)(child, spot);
  }
}
