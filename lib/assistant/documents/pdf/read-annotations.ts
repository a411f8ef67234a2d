// What lies on top of a page: links, comments, typed-on text and the fields of a form.
import type { Draft, LeftOut } from "../draft";
import { type Box, boxAround } from "../layout/geometry";
import { aside } from "../markdown";
import { answeredBox, moveBox } from "./matrix";
import type { PdfPage } from "./open-pdf";
import { countTo } from "./pdfium";
import { readField } from "./read-field";

export type Annotation = {
  /** `passage` is on printed words, `note` beside them, `box` is ticked or not, and `answer` is typed or chosen. */
  kind: "passage" | "note" | "typed" | "box" | "answer";
  box: Box;
  text: string;
  /** For a passage, a box for each of its lines. */
  lines?: Box[];
  address?: string;
  isStruck?: boolean;
  /** What a field is called, for when nothing is printed beside it. */
  name?: string;
};

const TYPE = {
  link: 2,
  freeText: 3,
  highlight: 9,
  strikeOut: 12,
  stamp: 13,
  caret: 14,
  ink: 15,
  popup: 16,
  file: 17,
  sound: 18,
  movie: 19,
  widget: 20,
  screen: 21,
  watermark: 24,
  threeD: 25,
  richMedia: 26,
};
const LEFT_OUT = new Map<number, LeftOut>([
  [TYPE.ink, "handwriting"],
  ...[TYPE.file, TYPE.sound, TYPE.movie, TYPE.screen, TYPE.threeD, TYPE.richMedia].map(
    (type) => [type, "embeddedFiles"] as const,
  ),
]);
const HIDDEN_FLAGS = 0x02 | 0x20;
const URI_ACTION = 3;

const readEntry = ({ pdfium }: PdfPage, annotation: number, key: string): string =>
  pdfium.memory.readText((buffer, length) => pdfium.FPDFAnnot_GetStringValue(annotation, key, buffer, length));

function readLines({ pdfium, toShown }: PdfPage, annotation: number, box: Box): Box[] {
  const { memory } = pdfium;
  const lines = countTo(pdfium.FPDFAnnot_CountAttachmentPoints(annotation)).map((at) => {
    pdfium.FPDFAnnot_GetAttachmentPoints(annotation, at, memory.scratch);
    const corners = [0, 2, 4, 6].map((index) => [memory.float(index), memory.float(index + 1)] as const);
    return moveBox(toShown, boxAround(corners.map(([x, y]) => ({ left: x, top: y, right: x, bottom: y }))));
  });
  return lines.length > 0 ? lines : [box];
}

function readAddress({ pdfium, document }: PdfPage, annotation: number): string {
  const action = pdfium.FPDFLink_GetAction(pdfium.FPDFAnnot_GetLink(annotation));
  if (pdfium.FPDFAction_GetType(action) !== URI_ACTION) return "";
  return pdfium.memory.readText(
    (buffer, length) => pdfium.FPDFAction_GetURIPath(document, action, buffer, length),
    "utf-8",
  );
}

/** The text that an annotation is drawn with, such as a stamp's. */
function readAppearance({ pdfium }: PdfPage, annotation: number): string {
  const document = pdfium.EPDFAnnot_ExportAppearanceAsDocument(annotation);
  if (!document) return "";
  const page = pdfium.FPDF_LoadPage(document, 0);
  const text = pdfium.FPDFText_LoadPage(page);
  const count = pdfium.FPDFText_CountChars(text);
  const shown = pdfium.memory.readText(
    (buffer) => 2 * (buffer ? pdfium.FPDFText_GetText(text, 0, count, buffer) : count + 1),
  );
  pdfium.FPDFText_ClosePage(text);
  pdfium.FPDF_ClosePage(page);
  pdfium.FPDF_CloseDocument(document);
  return shown;
}

function readComment(page: PdfPage, annotation: number, label = "Comment"): string {
  const author = readEntry(page, annotation, "T");
  const richText = (): string =>
    readEntry(page, annotation, "RC")
      .replace(/<[^<>]*>/g, " ")
      .trim();
  return aside(author ? `${label} by ${author}` : label, readEntry(page, annotation, "Contents") || richText());
}

/** The standard stamps have names such as "NotApproved" and "SBApproved". Others have random ones. */
function readStamp(page: PdfPage, annotation: number): string {
  const name = /^(?:S[BH])?((?:[A-Z][a-z]+)+)$/.exec(readEntry(page, annotation, "Name"))?.[1] ?? "";
  return readAppearance(page, annotation) || name.replace(/\B[A-Z]/g, " $&");
}

function readAnnotation(page: PdfPage, annotation: number, draft: Draft): Annotation | undefined {
  const { pdfium } = page;
  const type = pdfium.FPDFAnnot_GetSubtype(annotation);
  if (type === TYPE.popup || pdfium.FPDFAnnot_GetFlags(annotation) & HIDDEN_FLAGS) return undefined;
  pdfium.FPDFAnnot_GetRect(annotation, pdfium.memory.scratch);
  const box = answeredBox(pdfium, page.toShown);
  if (type === TYPE.widget) {
    const field = readField(page, annotation, () => readAppearance(page, annotation));
    return field && { ...field, box };
  }
  if (type === TYPE.link) {
    const address = readAddress(page, annotation);
    return address ? { kind: "passage", box, text: "", address, lines: readLines(page, annotation, box) } : undefined;
  }
  if (type >= TYPE.highlight && type <= TYPE.strikeOut) {
    const [text, lines] = [readComment(page, annotation), readLines(page, annotation, box)];
    return { kind: "passage", box, text, lines, isStruck: type === TYPE.strikeOut };
  }
  if (type === TYPE.freeText || type === TYPE.watermark) {
    const typed = readEntry(page, annotation, "Contents") || readAppearance(page, annotation);
    return typed ? { kind: "typed", box, text: aside("Added text", typed) } : undefined;
  }
  if (type === TYPE.stamp) {
    const [stamp, comment] = [readStamp(page, annotation), readComment(page, annotation)];
    if (!stamp) draft.leaveOut("pictures");
    return { kind: "note", box, text: `${aside("Stamp", stamp)} ${comment}`.trim() };
  }
  const leftOut = LEFT_OUT.get(type);
  if (leftOut) draft.leaveOut(leftOut);
  return { kind: "note", box, text: readComment(page, annotation, type === TYPE.caret ? "Inserted" : "Comment") };
}

export function readAnnotations(page: PdfPage, draft: Draft): Annotation[] {
  const { pdfium, handle } = page;
  let characters = 0;
  return countTo(pdfium.FPDFPage_GetAnnotCount(handle)).flatMap((at) => {
    const annotation = pdfium.FPDFPage_GetAnnot(handle, at);
    const read = annotation ? readAnnotation(page, annotation, draft) : undefined;
    pdfium.FPDFPage_CloseAnnot(annotation);
    if (!read || (read.kind === "note" && !read.text)) return [];
    characters += read.text.length + (read.address?.length ?? 0);
    draft.expect(characters);
    return { ...read, text: read.text.replace(/\s+/g, " ") };
  });
}
