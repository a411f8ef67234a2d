import type { Draft } from "../draft";
import { heading, link, table } from "../markdown";
import type { Archive, Relations } from "../office/archive";
import { describePicture } from "../office/name-asides";
import { readChart } from "../office/read-chart";
import { readDiagram } from "../office/read-diagram";
import { contentOf, findAddress, readLabel } from "../office/read-drawing-text";
import { childOf, childrenOf, findAll, isOn, textOf, type XmlElement } from "../office/xml";
import { readTextBody } from "./read-text-body";
import { type Box, boxOf, identityOf, kindOf, partOf, placeholderOf } from "./shape";
import { sortForReading } from "./sort-for-reading";

/** What a placeholder takes from its layout and master. The nearest list style is first. */
export type Inheritance = { box: Box | undefined; listStyles: (XmlElement | undefined)[] };

/** The part that shapes are drawn on. */
export type Canvas = {
  archive: Archive;
  draft: Draft;
  relations: Relations;
  inherit?: (shape: XmlElement) => Inheritance | undefined;
};

const NOWHERE: Box = { x: 0, y: 0, width: 0, height: 0 };

function writeTable(grid: XmlElement | undefined, { draft, relations }: Canvas): void {
  const readCell = (cell: XmlElement): string =>
    isOn(cell.attributes.hMerge) || isOn(cell.attributes.vMerge)
      ? ""
      : readTextBody(childOf(cell, "a:txBody"), relations);
  const rows = childrenOf(grid, "a:tr").map((row) => childrenOf(row, "a:tc").map(readCell));
  draft.expect(rows.length * rows.reduce((most, cells) => Math.max(most, cells.length), 0));
  draft.write(table(rows));
}

/** A frame holds a table, a chart, a diagram or another program's object. */
function writeFrame(frame: XmlElement, canvas: Canvas): void {
  const { archive, draft, relations } = canvas;
  const [content] = contentOf(childOf(frame, "a:graphic", "a:graphicData"));
  const part = relations.get(content?.attributes["r:dm"] ?? content?.attributes["r:id"] ?? "")?.target ?? "";
  const kind = content && kindOf(content);
  if (kind === "tbl") writeTable(content, canvas);
  else if (kind === "relIds") draft.write(readDiagram(archive, part));
  else if (kind === "chart") {
    const chart = readChart(archive, part);
    if (!chart) draft.leaveOut("charts");
    draft.write(chart);
  } else if (kind !== "slicer" && kind !== "timeslicer") draft.leaveOut("embeddedObjects");
}

function writePicture(picture: XmlElement, { draft }: Canvas): void {
  const isPlayed = childrenOf(partOf(childrenOf(picture)[0], "nvPr")).some(({ name }) => /^a:(audio|video)/.test(name));
  draft.leaveOut(isPlayed ? "soundAndVideo" : "pictures");
  draft.write(describePicture(findDescription(picture)));
}

function findDescription(picture: XmlElement): string {
  const { descr, title } = identityOf(picture)?.attributes ?? {};
  const text = descr || title || "";
  // Programs fill this in with the picture's path on the author's computer.
  return /\.(png|jpe?g|gif|bmp|tiff?|svg|[ew]mf)$/i.test(text) ? "" : text;
}

function writeText(shape: XmlElement, { draft, relations, inherit }: Canvas): void {
  const body = partOf(shape, "txBody");
  const type = placeholderOf(shape)?.type;
  if (type === "sldNum") return;
  if (childOf(partOf(shape, "spPr"), "a:blipFill")) draft.leaveOut("pictures");
  const text =
    type === "title" ? readLabel(body, relations) : readTextBody(body, relations, inherit?.(shape)?.listStyles);
  const address = findAddress(identityOf(shape), relations);
  const linked = address ? link(text, address) : text;
  if (text) draft.write(type === "title" ? heading(1, linked) : linked);
}

function hasWords(shape: XmlElement): boolean {
  if (kindOf(shape) === "grpSp") return contentOf(shape).some(hasWords);
  if (kindOf(shape) === "pic") return findDescription(shape) !== "";
  const texts = [...findAll(shape, "a:t"), ...findAll(shape, "m:t")];
  return kindOf(shape) === "graphicFrame" || texts.some((text) => /\S/.test(textOf(text)));
}

function writeShape(shape: XmlElement, canvas: Canvas): void {
  const kind = kindOf(shape);
  if (isOn(identityOf(shape)?.attributes.hidden)) {
    if (hasWords(shape)) canvas.draft.leaveOut("hiddenShapes");
  } else if (kind === "grpSp") writeShapes(contentOf(shape), canvas);
  else if (kind === "sp") writeText(shape, canvas);
  else if (kind === "pic") writePicture(shape, canvas);
  else if (kind === "graphicFrame") writeFrame(shape, canvas);
  else if (kind === "contentPart") canvas.draft.leaveOut("handwriting");
}

/** Writes the title, and then the other shapes in the order of their places. A file lists them from back to front. */
export function writeShapes(shapes: XmlElement[], canvas: Canvas): void {
  const roleOf = (shape: XmlElement): "title" | "body" | "last" => {
    const type = placeholderOf(shape)?.type;
    if (type === "title") return "title";
    // Backgrounds and ornaments would bridge the gaps that show the order.
    return type === "ftr" || type === "dt" || type === "sldNum" || !hasWords(shape) ? "last" : "body";
  };
  const { title = [], body = [], last = [] } = Object.groupBy(shapes, roleOf);
  const placed = body.map((shape) => ({ shape, box: boxOf(shape) ?? canvas.inherit?.(shape)?.box ?? NOWHERE }));
  for (const shape of [...title, ...sortForReading(placed).map(({ shape }) => shape), ...last])
    writeShape(shape, canvas);
}
