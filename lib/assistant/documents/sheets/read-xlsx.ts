// Conditional formats, sparklines and a chart's own data labels are left out, and no note says so.
import type { Draft } from "../draft";
import { writeShapes } from "../drawing/write-shapes";
import { checkbox, link } from "../markdown";
import type { Archive, Relations } from "../office/archive";
import { childOf, childrenOf, isOn, streamXml, type XmlElement } from "../office/xml";
import { overLimit } from "../refusal";
import { parseAddress } from "./address";
import { Grid, type Range } from "./grid";
import { readCell } from "./read-cell";
import { readComments } from "./read-comments";
import { type Drawing, findCorner, readDrawing } from "./read-drawing";
import { readHeaderAndFooter } from "./read-header-and-footer";
import { openWorkbook, type Workbook } from "./workbook";

type Sheet = {
  workbook: Workbook;
  draft: Draft;
  grid: Grid;
  relations: Relations;
  drawing: Drawing;
  /** What is printed above and below each page. */
  printed?: string;
};

const MAX_SHEETS = 1000;
const WANTED = new Set(["col", "row", "mergeCell", "hyperlink", "control", "oleObject", "headerFooter"]);

const isHidden = ({ attributes: { hidden, ht, width } }: XmlElement): boolean =>
  isOn(hidden) || Number(ht ?? width) === 0;

function readRow(element: XmlElement, row: number, { workbook, draft, grid }: Sheet): void {
  if (isHidden(element)) grid.hideRow(row);
  let column = 0;
  for (const cell of childrenOf(element, "c")) {
    column = parseAddress(cell.attributes.r)?.column ?? column + 1;
    if (cell.children.length > 0 && grid.admits({ row, column }))
      grid.update({ row, column }, () => readCell(cell, workbook, draft));
  }
}

function addLink({ attributes }: XmlElement, { grid, relations }: Sheet): void {
  const cell = parseAddress(attributes.ref);
  const target = relations.get(attributes["r:id"] ?? "")?.target;
  const fragment = attributes.location ? `#${attributes.location}` : "";
  if (cell && target) grid.update(cell, (text) => link(text, target + fragment));
}

function addToCell(text: string, added: string): string {
  return `${text} ${added}`.trim();
}

/** A checkbox or a radio button floats over the cells. It is put in the cell under its top left corner. */
function addControl(control: XmlElement, { workbook, draft, grid, relations, drawing }: Sheet): void {
  const part = relations.get(control.attributes["r:id"] ?? "")?.target;
  const { objectType, checked } = workbook.archive.readXml(part)?.attributes ?? {};
  const anchor = childOf(control, "controlPr", "anchor");
  if (anchor && (objectType === "CheckBox" || objectType === "Radio")) {
    const box = `${checkbox(checked === "Checked")} ${drawing.labels.get(control.attributes.shapeId) ?? ""}`;
    grid.update(findCorner(anchor), (text) => addToCell(text, box));
  } else if (objectType !== "Button") draft.leaveOut("formControls");
}

function readCells(bytes: Uint8Array, sheet: Sheet): void {
  const merged: Range[] = [];
  let row = 0;
  for (const element of streamXml(bytes, (name, parent) => WANTED.has(name) && parent?.name !== "mc:Fallback")) {
    const { name, attributes } = element;
    if (name === "row") {
      row = Number(attributes.r) || row + 1;
      readRow(element, row, sheet);
    } else if (name === "mergeCell") {
      const [first, last] = (attributes.ref ?? "").split(":").map(parseAddress);
      if (first && last) merged.push({ first, last });
    } else if (name === "hyperlink") addLink(element, sheet);
    else if (name === "control") addControl(element, sheet);
    else if (name === "headerFooter") sheet.printed = readHeaderAndFooter(element);
    else if (name === "oleObject") sheet.draft.leaveOut("embeddedObjects");
    else if (isHidden(element)) sheet.grid.hideColumns(Number(attributes.min), Number(attributes.max));
  }
  sheet.grid.merge(merged);
}

function writeSheet(bytes: Uint8Array, part: string, workbook: Workbook, draft: Draft): void {
  const { archive } = workbook;
  const drawingPart = archive.findRelated(part, "drawing") ?? "";
  const drawing = readDrawing(archive, drawingPart);
  const grid = new Grid(draft);
  const sheet: Sheet = { workbook, draft, grid, drawing, relations: archive.relationsOf(part) };
  readCells(bytes, sheet);
  for (const { reference, text } of readComments(workbook, part)) {
    const cell = parseAddress(reference);
    if (cell) grid.update(cell, (value) => addToCell(value, text));
  }
  grid.write();
  const canvas = { archive, draft, relations: archive.relationsOf(drawingPart) };
  for (const shape of drawing.shapes) writeShapes([shape], canvas);
  draft.write(sheet.printed ?? "");
}

function* listShownSheets(
  workbook: Workbook,
  draft: Draft,
): Generator<{ name: string; part: string; bytes: Uint8Array }> {
  if (workbook.sheets.length > MAX_SHEETS) throw overLimit(MAX_SHEETS, "sheets");
  for (const { name, part, isHidden } of workbook.sheets) {
    const bytes = workbook.archive.bytesOf(part);
    if (isHidden || !bytes) draft.leaveOut(isHidden ? "hiddenSheets" : "damagedSheets");
    else yield { name, part, bytes };
  }
}

export function readXlsx(archive: Archive, draft: Draft): void {
  const workbook = openWorkbook(archive);
  for (const { name, part, bytes } of listShownSheets(workbook, draft)) {
    draft.moveTo({ sheet: name });
    writeSheet(bytes, part, workbook, draft);
  }
}

/** Only the cells of each sheet, without its comments and drawings. */
export function* readGrids(archive: Archive, draft: Draft): Generator<{ sheet: string; grid: Grid }> {
  const workbook = openWorkbook(archive);
  const drawing = readDrawing(archive, "");
  for (const { name, part, bytes } of listShownSheets(workbook, draft)) {
    const grid = new Grid(draft);
    readCells(bytes, { workbook, draft, grid, drawing, relations: archive.relationsOf(part) });
    yield { sheet: name, grid };
  }
}
