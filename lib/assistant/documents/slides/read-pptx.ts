import type { Draft } from "../draft";
import { readTextBody } from "../drawing/read-text-body";
import { identityOf, partOf, placeholderOf } from "../drawing/shape";
import { type Canvas, writeShapes } from "../drawing/write-shapes";
import { aside } from "../markdown";
import type { Archive } from "../office/archive";
import { childOf, childrenOf, findAll, isOn, type XmlElement } from "../office/xml";
import { overLimit } from "../refusal";
import { readAuthors, readComments } from "./read-comments";
import { type Backdrop, type Layout, readLayout, shapesOf, showsBackdrops } from "./read-layout";

const MAX_SLIDES = 2000;

/** The text of the body placeholder and of free shapes. Other placeholders only show the page's number, header and so on. */
function readTexts(archive: Archive, part: string, shapes: XmlElement[]): string {
  const relations = archive.relationsOf(part);
  return shapes
    .filter((shape) => (placeholderOf(shape)?.type ?? "body") === "body" && !isOn(identityOf(shape)?.attributes.hidden))
    .filter(
      (shape) =>
        placeholderOf(shape) || !findAll(shape, "a:fld").some(({ attributes }) => attributes.type === "slidenum"),
    )
    .flatMap((shape) => readTextBody(partOf(shape, "txBody"), relations) || [])
    .join("\n");
}

function writeNotes(archive: Archive, part: string, draft: Draft): void {
  draft.write(aside("Speaker notes", readTexts(archive, part, shapesOf(archive.readXml(part)))));
}

/** Words on a layout or a master, such as "Confidential", are written once, with the first slide that shows them. */
function writeBackdrops(backdrops: Backdrop[], written: Set<string>, { archive, draft }: Canvas): void {
  const lines = new Set(backdrops.flatMap(({ part, shapes }) => readTexts(archive, part, shapes).split("\n")));
  const unwritten = [...lines].filter((line) => line && !written.has(line));
  draft.write(aside("Slide background", unwritten.join("\n")));
  for (const line of unwritten) written.add(line);
}

export function readPptx(archive: Archive, draft: Draft): void {
  const main = archive.findRelated("", "officeDocument") ?? "ppt/presentation.xml";
  const presentation = archive.readXml(main);
  if (!presentation) throw new Error("The file has no presentation.");
  const entries = childrenOf(childOf(presentation, "p:sldIdLst"));
  if (entries.length > MAX_SLIDES) throw overLimit(MAX_SLIDES, "slides");
  const slideParts = archive.relationsOf(main);
  // If the list of parts is lost, the slides are looked for under the names that nearly every program gives them.
  const usualPart = (at: number): string => (slideParts.size === 0 ? `ppt/slides/slide${at + 1}.xml` : "");
  const authors = readAuthors(archive, main);
  const layouts = new Map<string, Layout>();
  const backdropTexts = new Set<string>();

  for (const [at, entry] of entries.entries()) {
    const part = slideParts.get(entry.attributes["r:id"] ?? "")?.target ?? usualPart(at);
    const slide = archive.readXml(part);
    if (!slide || !isOn(slide.attributes.show ?? "1")) {
      draft.leaveOut(slide ? "hiddenSlides" : "damagedSlides");
      continue;
    }
    const layoutPart = archive.findRelated(part, "slideLayout") ?? "";
    const layout = layouts.get(layoutPart) ?? readLayout(archive, layoutPart);
    layouts.set(layoutPart, layout);
    const canvas = { archive, draft, relations: archive.relationsOf(part), inherit: layout.inherit };

    draft.moveTo({ slide: at + 1 });
    writeShapes(shapesOf(slide), canvas);
    if (childOf(slide, "p:cSld", "p:bg", "p:bgPr", "a:blipFill")) draft.leaveOut("pictures");
    if (showsBackdrops(slide)) writeBackdrops(layout.backdrops, backdropTexts, canvas);
    writeNotes(archive, archive.findRelated(part, "notesSlide") ?? "", draft);
    for (const { type, target } of canvas.relations.values())
      if (type === "comments") draft.write(readComments(archive, target, authors).join("\n"));
  }
}
