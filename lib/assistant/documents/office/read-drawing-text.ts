// DrawingML is the notation for text on slides, and in the charts, diagrams and text boxes of every office file.
import { link, lowered, raised, struckOut } from "../markdown";
import type { Relation } from "./archive";
import { childOf, childrenOf, textOf, type XmlElement } from "./xml";

export type Relations = ReadonlyMap<string, Relation>;

type Run = { text: string; shift: number; isStruck: boolean; address: string | undefined };

/** The address that a click on a run or a shape opens. A jump to another slide has none. */
export function findAddress(properties: XmlElement | undefined, relations?: Relations): string | undefined {
  const relation = relations?.get(childOf(properties, "a:hlinkClick")?.attributes["r:id"] ?? "");
  return relation?.type === "hyperlink" ? relation.target : undefined;
}

function readRun(run: XmlElement, relations?: Relations): Run {
  const properties = childOf(run, "a:rPr");
  const { baseline = "0", strike = "noStrike" } = properties?.attributes ?? {};
  return {
    text: run.name === "a:br" ? "\n" : textOf(childOf(run, "a:t")),
    shift: Math.sign(Number.parseFloat(baseline)),
    isStruck: strike !== "noStrike",
    address: findAddress(properties, relations),
  };
}

function markRun({ text, shift, isStruck, address }: Run): string {
  const shifted = shift > 0 ? raised(text) : shift < 0 ? lowered(text) : text;
  const struck = isStruck ? struckOut(shifted) : shifted;
  return address ? link(struck, address) : struck;
}

/** The text of an `a:p`. PowerPoint parts runs at each spelling mistake, so runs with the same marks are joined. */
export function readParagraph(paragraph: XmlElement, relations?: Relations): string {
  const runs: Run[] = [];
  for (const run of childrenOf(paragraph).map((child) => readRun(child, relations))) {
    const last = runs.at(-1);
    if (last?.shift === run.shift && last.isStruck === run.isStruck && last.address === run.address)
      last.text += run.text;
    else runs.push(run);
  }
  return runs.map(markRun).join("").trim();
}

/** The paragraphs of a title or a label, on one line. */
export function readLabel(body: XmlElement | undefined, relations?: Relations): string {
  const paragraphs = childrenOf(body, "a:p").map((paragraph) => readParagraph(paragraph, relations));
  return paragraphs.filter(Boolean).join(" ").replaceAll("\n", " ");
}
