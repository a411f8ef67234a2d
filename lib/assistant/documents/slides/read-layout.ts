import { boxOf, placeholderOf } from "../drawing/shape";
import type { Inheritance } from "../drawing/write-shapes";
import type { Archive } from "../office/archive";
import { contentOf } from "../office/read-drawing-text";
import { childOf, type XmlElement } from "../office/xml";

/** A layout or a master, with the shapes that it draws behind each of its slides. */
export type Backdrop = { part: string; shapes: XmlElement[] };

export type Layout = { inherit: (shape: XmlElement) => Inheritance | undefined; backdrops: Backdrop[] };

/** A master has these placeholders, and one for the body that stands for every other type. */
const OUTSIDE_THE_BODY = ["title", "dt", "ftr", "sldNum", "hdr"];

export const shapesOf = (slide: XmlElement | undefined): XmlElement[] =>
  contentOf(childOf(slide, "p:cSld", "p:spTree"));

export const showsBackdrops = (slide: XmlElement | undefined): boolean =>
  !/^(0|false)$/.test(slide?.attributes.showMasterSp ?? "");

export function readLayout(archive: Archive, part: string): Layout {
  const masterPart = archive.findRelated(part, "slideMaster") ?? "";
  const layout = archive.readXml(part);
  const master = archive.readXml(masterPart);
  const layoutByIndex = Map.groupBy(shapesOf(layout), (shape) => placeholderOf(shape)?.index);
  const layoutByType = Map.groupBy(shapesOf(layout), (shape) => placeholderOf(shape)?.type);
  const masterByType = Map.groupBy(shapesOf(master), (shape) => placeholderOf(shape)?.type);

  function inherit(shape: XmlElement): Inheritance | undefined {
    const placeholder = placeholderOf(shape);
    if (!placeholder) return undefined;
    const { type, index } = placeholder;
    const isBody = !OUTSIDE_THE_BODY.includes(type);
    const inLayout = (isBody && index !== "0" && layoutByIndex.get(index)) || layoutByType.get(type);
    const models = [inLayout?.[0], masterByType.get(isBody ? "body" : type)?.[0]].filter((model) => !!model);
    const listStyles = models.map((model) => childOf(model, "p:txBody", "a:lstStyle"));
    if (isBody && type !== "subTitle") listStyles.push(childOf(master, "p:txStyles", "p:bodyStyle"));
    return { box: models.map(boxOf).find(Boolean), listStyles };
  }

  const backdrops = [{ part, shapes: layoutByType.get(undefined) ?? [] }];
  if (showsBackdrops(layout)) backdrops.push({ part: masterPart, shapes: masterByType.get(undefined) ?? [] });
  return { inherit, backdrops };
}
