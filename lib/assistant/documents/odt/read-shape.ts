import { posix } from "node:path";
import { describePicture } from "../office/name-asides";
import { childOf, childrenOf, textOf, type XmlElement } from "../office/xml";
import type { Spot } from "./odt-document";
import { readControl } from "./read-controls";
import { readObject } from "./read-object";

function addObject(object: XmlElement, { document, paragraph, marks }: Spot): void {
  const { archive, objects, flow } = document;
  const folder = object.attributes["xlink:href"];
  const read = folder
    ? (objects.get(folder) ?? readObject(archive.readXml(posix.join(folder, "content.xml"))))
    : readObject(childrenOf(object)[0]);
  if (folder) objects.set(folder, read);
  if (!read.text) flow.draft.leaveOut("embeddedObjects");
  else if (read.isFormula) paragraph.add(read.text, marks);
  else paragraph.anchorText(read.text, marks);
}

/** A frame's children are forms of the same content, the best first. */
function readFrame(frame: XmlElement, spot: Spot): void {
  const { document, paragraph, marks } = spot;
  const content = childrenOf(frame).find(({ name }) => /^(draw|table|loext):/.test(name));
  if (content?.name === "draw:object") addObject(content, spot);
  else if (content?.name === "draw:text-box") paragraph.anchor(() => document.readInner(content, marks));
  else if (content?.name.endsWith(":table")) paragraph.anchor(() => document.readInner(frame, marks));
  else if (content?.name === "draw:image") {
    document.flow.draft.leaveOut("pictures");
    const description = textOf(childOf(frame, "svg:desc")) || textOf(childOf(frame, "svg:title"));
    paragraph.add(describePicture(description), marks);
  } else if (content) document.flow.draft.leaveOut("embeddedObjects");
}

/** Reads any `draw:` element: a frame, a form's control, a group, or a shape that may have text on it. */
export function readShape(shape: XmlElement, spot: Spot): void {
  const { document, paragraph, marks } = spot;
  const { name, attributes } = shape;
  if (attributes["text:anchor-type"] === "as-char") paragraph.occupyPage();
  if (name === "draw:frame") readFrame(shape, spot);
  else if (name === "draw:control")
    paragraph.add(readControl(document.controls.get(attributes["draw:control"])), marks);
  else if (name === "draw:g" || name === "draw:a") for (const child of childrenOf(shape)) readShape(child, spot);
  else if (attributes["draw:name"]?.startsWith("PowerPlusWaterMarkObject"))
    paragraph.anchorAside(
      () => "Watermark",
      () => document.readInner(shape, marks),
    );
  else paragraph.anchor(() => document.readInner(shape, marks));
}
