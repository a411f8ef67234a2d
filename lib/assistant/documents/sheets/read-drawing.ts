import { identityOf, partOf } from "../drawing/shape";
import type { Archive } from "../office/archive";
import { contentOf, readLabel } from "../office/read-drawing-text";
import { childOf, findAll, textOf, type XmlElement } from "../office/xml";
import type { Address } from "./address";

/** What floats over a sheet: its shapes from top to bottom, and the labels of its form controls by their ids. */
export type Drawing = { shapes: XmlElement[]; labels: Map<string | undefined, string> };

/** The cell under the top left corner of a shape or a control. */
export function findCorner(anchor: XmlElement | undefined): Address {
  const from = partOf(anchor, "from");
  return { row: Number(textOf(childOf(from, "xdr:row"))) + 1, column: Number(textOf(childOf(from, "xdr:col"))) + 1 };
}

const isControl = (shape: XmlElement): boolean => findAll(identityOf(shape), "a14:compatExt").length > 0;

export function readDrawing(archive: Archive, part: string): Drawing {
  const all = contentOf(archive.readXml(part))
    .map((anchor) => ({ anchor, ...findCorner(anchor) }))
    .sort((one, other) => one.row - other.row || one.column - other.column)
    .flatMap(({ anchor }) => contentOf(anchor));
  const labelOf = (shape: XmlElement): string => readLabel(partOf(shape, "txBody"));
  return {
    shapes: all.filter((shape) => !isControl(shape)),
    labels: new Map(all.map((shape) => [identityOf(shape)?.attributes.id, labelOf(shape)])),
  };
}
