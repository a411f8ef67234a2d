// What a document holds besides running text: pictures, text boxes and equations.
import { describePicture } from "../office/name-asides";
import { readEquation } from "../office/read-equation";
import type { XmlElement } from "../office/xml";
import type { Group } from "./group";
import type { Spot } from "./reader";

/** A shape's or a picture's properties are pairs of a name and a value. */
function readProperty(holder: Group | undefined, name: string, { reader, format }: Spot): string {
  const pair = holder?.groups("sp").find((pair) => pair.find("sn")?.bytes() === name);
  return reader.readCode(pair?.find("sv"), format);
}

function addDescription(holder: Group | undefined, spot: Spot): void {
  spot.reader.addText(describePicture(readProperty(holder, "wzDescription", spot)), spot);
}

export function readPicture(picture: Group, spot: Spot): void {
  spot.reader.draft.leaveOut("pictures");
  addDescription(picture.find("picprop"), spot);
}

export function readTextBox(text: Group | undefined, { reader, story, format }: Spot): void {
  story.paragraph.anchor(() => reader.readStory(text, format));
}

/** A shape can be a text box, a picture, lettering such as a watermark, or a group of other shapes. */
export function readShape(shape: Group, spot: Spot): void {
  const { reader, story } = spot;
  const [content] = shape.groups("shpinst");
  if (readProperty(content, "fHidden", spot) === "1") {
    reader.draft.leaveOut("hiddenShapes");
    return;
  }
  if (content?.groups("sp").some((pair) => pair.find("pict"))) {
    reader.draft.leaveOut("pictures");
    addDescription(content, spot);
  }
  story.paragraph.anchorText(readProperty(content, "gtextUNICODE", spot), {});
  for (const child of content?.groups() ?? []) {
    if (child.name === "shptxt") readTextBox(child, spot);
    if (child.name === "shp" || child.name === "shpgrp") readShape(child, spot);
  }
}

/** RTF has the same equations as a Word file, with `\mf` for `m:f`. */
function toXml(group: Group, spot: Spot): XmlElement[] {
  const name = `m:${group.name.slice(1)}`;
  const children = [...group.groups()];
  const readText = (): string => spot.reader.readCode(group, spot.format);
  // Word wraps a run's font around it, as in `{\f34\mr x}` and `{\f34{\mr x}}`.
  if (group.settings().has("mr")) return [{ name: "m:t", attributes: {}, children: [readText()] }];
  const inside = children.flatMap((child) => (child.name === "mmathPict" ? [] : toXml(child, spot)));
  if (!group.name.startsWith("m")) return inside;
  return [{ name, attributes: inside.length === 0 ? { "m:val": readText() } : {}, children: inside }];
}

export function readMath(math: Group, spot: Spot): void {
  spot.reader.addText(toXml(math, spot).map(readEquation).join(""), spot);
}
