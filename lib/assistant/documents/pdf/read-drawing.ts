// What is on a page besides text.
import { type Box, boxAround, heightOf, widthOf } from "../layout/geometry";
import { answeredMatrix, apply, type Matrix, moveBox, multiply, type Point } from "./matrix";
import type { PdfPage } from "./open-pdf";
import { countTo, type Pdfium } from "./pdfium";

export type Drawing = {
  pictures: Box[];
  rules: Box[];
  /** How many strokes are neither level nor upright. Letters that were turned into outlines have about ten each. */
  curves: number;
};

const OBJECT = { path: 2, image: 3, form: 5 };
const SEGMENT = { line: 0, move: 2 };
/** In points. */
const THICKEST_RULE = 3;
const MAX_SLOPE = 0.5;

const between = (a: Point, b: Point): Box =>
  boxAround([a, b].map(({ x, y }) => ({ left: x, top: y, right: x, bottom: y })));

const thicknessOf = (box: Box): number => Math.min(widthOf(box), heightOf(box));
const isLong = (box: Box): boolean => Math.max(widthOf(box), heightOf(box)) > THICKEST_RULE;

/** A rule is drawn either as a line or as a thin filled rectangle. */
function readPath(pdfium: Pdfium, path: number, matrix: Matrix, drawing: Drawing): void {
  const { memory } = pdfium;
  pdfium.FPDFPath_GetDrawMode(path, memory.scratch, memory.scratch + 4);
  const isStroked = memory.int(1) !== 0;
  const shapes: Box[][] = [];
  let from: Point = { x: 0, y: 0 };
  for (const at of countTo(pdfium.FPDFPath_CountSegments(path))) {
    const segment = pdfium.FPDFPath_GetPathSegment(path, at);
    const type = pdfium.FPDFPathSegment_GetType(segment);
    pdfium.FPDFPathSegment_GetPoint(segment, memory.scratch, memory.scratch + 4);
    const to = apply(matrix, memory.float(0), memory.float(1));
    const stroke = between(from, to);
    if (type === SEGMENT.move) shapes.push([]);
    else if (type === SEGMENT.line && (thicknessOf(stroke) < MAX_SLOPE || !isLong(stroke))) shapes.at(-1)?.push(stroke);
    else drawing.curves++;
    from = to;
  }
  const boxes = isStroked ? shapes.flat() : shapes.filter(({ length }) => length >= 3).map(boxAround);
  for (const box of boxes) if (thicknessOf(box) <= THICKEST_RULE && isLong(box)) drawing.rules.push(box);
}

/** PDFium itself limits how deeply forms nest. */
function readObject(pdfium: Pdfium, object: number, outer: Matrix, drawing: Drawing): void {
  const type = pdfium.FPDFPageObj_GetType(object);
  if (!Object.values(OBJECT).includes(type)) return;
  pdfium.FPDFPageObj_GetMatrix(object, pdfium.memory.scratch);
  const matrix = multiply(answeredMatrix(pdfium), outer);
  if (type === OBJECT.path) readPath(pdfium, object, matrix, drawing);
  else if (type === OBJECT.image) drawing.pictures.push(moveBox(matrix, { left: 0, top: 0, right: 1, bottom: 1 }));
  else {
    for (const at of countTo(pdfium.FPDFFormObj_CountObjects(object)))
      readObject(pdfium, pdfium.FPDFFormObj_GetObject(object, at), matrix, drawing);
  }
}

export function readDrawing({ pdfium, handle, toShown }: PdfPage): Drawing {
  const drawing: Drawing = { pictures: [], rules: [], curves: 0 };
  for (const at of countTo(pdfium.FPDFPage_CountObjects(handle)))
    readObject(pdfium, pdfium.FPDFPage_GetObject(handle, at), toShown, drawing);
  return drawing;
}
