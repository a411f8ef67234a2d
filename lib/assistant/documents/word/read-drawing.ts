import type { LeftOut } from "../draft";
import { aside } from "../markdown";
import { describePicture } from "../office/name-asides";
import { readChart } from "../office/read-chart";
import { readDiagram } from "../office/read-diagram";
import { childOf, childrenOf, findAll, isOn, type XmlElement } from "../office/xml";
import { readOnce } from "./open-document";
import { chooseAlternative, type Spot } from "./story";

function anchorFigure(id: string | undefined, read: typeof readChart, what: LeftOut, spot: Spot): void {
  const { document, relations } = spot.story;
  const text = readOnce(relations.get(id ?? "")?.target, (part) => read(document.archive, part), document);
  if (!text) document.flow.draft.leaveOut(what);
  spot.paragraph.anchorText(text, spot.marks);
}

/** `description` is the alternative text of the shape that the element is in. */
function readShape(element: XmlElement | undefined, description: string, spot: Spot): void {
  if (!element) return;
  const { story, paragraph, marks } = spot;
  const { draft } = story.document.flow;
  const { name, attributes } = element;
  const frame = childOf(element, "wp:docPr")?.attributes;
  if (isOn(frame?.hidden) || /visibility:\s*hidden/.test(attributes.style ?? "")) {
    if (findAll(element, "w:t").length > 0) draft.leaveOut("hiddenText");
    return;
  }
  switch (name) {
    case "mc:AlternateContent":
      readShape(chooseAlternative(element), description, spot);
      break;
    case "w:txbxContent":
      paragraph.anchor(() => story.readInner(element, { change: marks.change }));
      break;
    case "v:textpath":
      paragraph.anchorText(
        story.isInMargin ? aside("Watermark", attributes.string ?? "") : (attributes.string ?? ""),
        marks,
      );
      break;
    case "c:chart":
    case "cx:chart":
      anchorFigure(attributes["r:id"], readChart, "charts", spot);
      break;
    case "dgm:relIds":
      anchorFigure(attributes["r:dm"], readDiagram, "diagrams", spot);
      break;
    case "pic:pic":
    case "a:blip":
    case "v:imagedata":
      // Shapes that have no picture are often given an empty `v:imagedata` all the same.
      if (name === "v:imagedata" && !attributes["r:id"] && !attributes.src) break;
      draft.leaveOut("pictures");
      paragraph.add(
        describePicture(description || childOf(element, "pic:nvPicPr", "pic:cNvPr")?.attributes.descr),
        marks,
      );
      break;
    case "w14:contentPart":
      draft.leaveOut("handwriting");
      break;
    default: {
      const own = frame?.descr || frame?.title || attributes.alt;
      // The description of a group is not that of each picture in it.
      const inherited = /^(wpg:wgp|wpc:wpc|v:group)$/.test(name) ? "" : own || description;
      for (const child of childrenOf(element)) readShape(child, inherited, spot);
    }
  }
}

function nameObject(object: XmlElement): LeftOut {
  if (childOf(object, "w:control")) return "activeX";
  const program = childOf(object, "o:OLEObject")?.attributes.ProgID ?? "";
  return program.startsWith("Equation") ? "oldEquations" : "embeddedObjects";
}

/** Reads a `w:drawing`, its older form `w:pict`, or another program's `w:object`. */
export function readDrawing(drawing: XmlElement, spot: Spot): void {
  if (!childOf(drawing, "wp:anchor")) spot.paragraph.occupyPage();
  if (drawing.name === "w:object") spot.story.document.flow.draft.leaveOut(nameObject(drawing));
  else readShape(drawing, "", spot);
}
