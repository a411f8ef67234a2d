import { checkbox, raised } from "../markdown";
import { shiftOf, shiftOfRise } from "../office/mark-runs";
import { readEquation } from "../office/read-equation";
import { readSymbols } from "../office/read-symbols";
import { childOf, childrenOf, findAll, isOn, textOf, type XmlElement } from "../office/xml";
import { markCommentRange } from "./comments";
import { interpretField, type Meaning } from "./fields";
import type { NoteKind } from "./notes";
import { readDrawing } from "./read-drawing";
import { CHANGES, chooseAlternative, marksInControl, type Spot } from "./story";
import { takeComment } from "./take-comments";

type Reader = (element: XmlElement, spot: Spot) => void;

const SIGNS = new Map([
  ["w:tab", "\t"],
  ["w:ptab", "\t"],
  ["w:cr", "\n"],
  ["w:noBreakHyphen", "-"],
]);

/** Whether the content at this spot is shown. If the author has hidden it, that is noted. */
function isShown({ story, look }: Spot, isWorthNoting = true): boolean {
  if (story.fields.isSilent) return false;
  if (look.isHidden && isWorthNoting) story.document.flow.draft.leaveOut("hiddenText");
  return !look.isHidden;
}

function add(text: string, spot: Spot): void {
  if (!isShown(spot, /\S/.test(text))) return;
  spot.paragraph.add(text, { ...spot.marks, address: spot.marks.address ?? spot.story.fields.address });
}

function showField({ text, leftOut }: Meaning, { story, paragraph, look, marks }: Spot): void {
  if (look.isHidden) return;
  if (leftOut) story.document.flow.draft.leaveOut(leftOut);
  paragraph.add(text ?? "", marks);
}

function citeNote(kind: NoteKind, { attributes }: XmlElement, spot: Spot): void {
  const { story, paragraph, marks } = spot;
  const { notes, sections, flow, relations } = story.document;
  const citation = { section: sections.ended.length, page: flow.pages.current, properties: sections.findNoteRules() };
  const number = isOn(attributes["w:customMarkFollows"]) ? "" : notes[kind].count(citation);
  const note = notes[kind].take(attributes["w:id"]);
  if (!isShown(spot)) return;
  if (!notes[kind].has(attributes["w:id"]))
    flow.draft.leaveOut(kind === "footnote" ? "damagedFootnotes" : "damagedEndnotes");
  // The number is raised by itself, or the references to notes 1 and 2 would be joined as 12.
  paragraph.add(raised(number), { change: marks.change });
  const next = paragraph.spans.length;
  const name = (): string =>
    `${kind === "footnote" ? "Footnote" : "Endnote"} ${number || (paragraph.spans[next]?.text ?? "")}`;
  if (note) paragraph.anchorAside(name, () => story.readInner(note, { change: marks.change }, relations[kind]));
}

function citeComment({ attributes }: XmlElement, spot: Spot): void {
  const comment = takeComment(attributes["w:id"] ?? "", spot.story);
  if (comment && isShown(spot)) spot.paragraph.anchorComment(comment);
}

function readBreak({ attributes }: XmlElement, spot: Spot): void {
  // A break before the paragraph's first words must not tie the paragraph to the page before.
  if (spot.paragraph.spans.length > 0) add("\n", { ...spot, marks: {} });
  if (attributes["w:type"] === "page" && isShown(spot, false)) spot.story.document.flow.pages.force();
}

function readRun(run: XmlElement, outer: Spot): void {
  const look = outer.story.document.styles.ofRun(childOf(run, "w:rPr"), outer.look);
  const rise = look.rise === outer.usualRise ? 0 : (look.rise ?? 0);
  const shift = shiftOf(look.alignment) || shiftOfRise(rise);
  readRuns(run, { ...outer, look, marks: { ...outer.marks, shift, isStruck: look.isStruck || look.isStruckTwice } });
}

function readControl(control: XmlElement, spot: Spot): void {
  const box = childOf(control, "w:sdtPr", "w14:checkbox");
  const content = childOf(control, "w:sdtContent");
  if (!box) {
    readRuns(content, { ...spot, marks: marksInControl(control, spot.marks) });
    return;
  }
  // The author may have chosen any two signs for the box, so its state is given instead.
  const look = spot.story.document.styles.ofRun(findAll(content, "w:rPr")[0], spot.look);
  // Some programs put the box's label inside the control, after the sign.
  const label = findAll(content, "w:t")
    .map(textOf)
    .join("")
    .replace(/^\s*(?:\[.?\]|\P{M}\p{M}*)/u, "");
  add(checkbox(isOn(childOf(box, "w14:checked")?.attributes["w14:val"])) + label, { ...spot, look });
}

function readLink(link: XmlElement, spot: Spot): void {
  const target = spot.story.relations.get(link.attributes["r:id"] ?? "")?.target;
  const address = target && [target, link.attributes["w:anchor"]].filter(Boolean).join("#");
  readRuns(link, { ...spot, marks: { ...spot.marks, address } });
}

function readSimpleField(field: XmlElement, spot: Spot): void {
  const { text, address = spot.marks.address } = interpretField(
    field.attributes["w:instr"] ?? "",
    spot.story.isInMargin,
  );
  if (text === undefined) readRuns(field, { ...spot, marks: { ...spot.marks, address } });
  else add(text, spot);
}

function readSymbol({ attributes }: XmlElement, spot: Spot): void {
  const code = Number.parseInt(attributes["w:char"] ?? "", 16);
  if (code) add(readSymbols(String.fromCharCode(code), attributes["w:font"]), spot);
}

/** Ruby is a reading that is printed above a word. */
function readRuby(ruby: XmlElement, spot: Spot): void {
  readRuns(childOf(ruby, "w:rubyBase"), spot);
  add(`(${findAll(childOf(ruby, "w:rt"), "w:t").map(textOf).join("")})`, spot);
}

const readText: Reader = (text, spot) => add(readSymbols(textOf(text).replace(/\r?\n/g, " "), spot.look.font), spot);
const readCode: Reader = (code, { story }) => story.fields.addCode(textOf(code));
const readMath: Reader = (math, spot) => add(readEquation(math), spot);
const readEdge: Reader = (edge, { story }) => markCommentRange(edge, story.document);
const readFigure: Reader = (figure, spot) => {
  if (isShown(spot)) readDrawing(figure, spot);
};

const READERS = new Map(
  Object.entries<Reader>({
    "w:r": readRun,
    "w:t": readText,
    "w:delText": readText,
    "w:sym": readSymbol,
    "w:ruby": readRuby,
    "w:br": readBreak,
    "w:lastRenderedPageBreak": (_, { story }) => story.document.flow.pages.record(),
    "w:instrText": readCode,
    "w:delInstrText": readCode,
    "w:fldChar": (character, spot) => showField(spot.story.fields.pass(character), spot),
    "w:fldSimple": readSimpleField,
    "w:hyperlink": readLink,
    "w:sdt": readControl,
    "w:footnoteReference": (reference, spot) => citeNote("footnote", reference, spot),
    "w:endnoteReference": (reference, spot) => citeNote("endnote", reference, spot),
    "w:commentRangeStart": readEdge,
    "w:commentRangeEnd": readEdge,
    "w:commentReference": citeComment,
    "m:oMath": readMath,
    "m:oMathPara": readMath,
    "w:drawing": readFigure,
    "w:pict": readFigure,
    "w:object": readFigure,
    "mc:AlternateContent": (alternatives, spot) => readRuns(chooseAlternative(alternatives), spot),
  }),
);

/** Adds the content of a paragraph, or of any element inside one, to the paragraph. */
export function readRuns(parent: XmlElement | undefined, spot: Spot): void {
  for (const element of childrenOf(parent)) {
    const { name } = element;
    const [read, sign, change] = [READERS.get(name), SIGNS.get(name), CHANGES.get(name)];
    if (read) read(element, spot);
    else if (sign) add(sign, spot);
    else if (change) readRuns(element, { ...spot, marks: { ...spot.marks, change } });
    // Properties have no text, and the `w:tab` in them is only a tab stop.
    else if (!name.endsWith("Pr")) readRuns(element, spot);
  }
}
