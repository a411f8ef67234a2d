// DrawingML is the notation for text on slides, and in the charts, diagrams and text boxes of every office file.
import type { Relations } from "./archive";
import { markRuns, type Run } from "./mark-runs";
import { readEquation } from "./read-equation";
import { readSymbols } from "./read-symbols";
import { childOf, childrenOf, textOf, type XmlElement } from "./xml";

/** The child elements. Where a file has a newer form and a stand-in for older programs, only the newer is given. */
export function contentOf(element: XmlElement | undefined): XmlElement[] {
  return childrenOf(element).flatMap((child) => {
    if (child.name !== "mc:AlternateContent") return child;
    return (
      childrenOf(child)
        .map(contentOf)
        .find((content) => content.length > 0) ?? []
    );
  });
}

/** The address that a click on a run or a shape opens. A jump to a place in the same file has none. */
export function findAddress(properties: XmlElement | undefined, relations?: Relations): string | undefined {
  const relation = relations?.get(childOf(properties, "a:hlinkClick")?.attributes["r:id"] ?? "");
  return relation?.type === "hyperlink" && !/^(#|(ppt|xl)\/)/.test(relation.target) ? relation.target : undefined;
}

function readWords(run: XmlElement): string {
  if (run.name === "a:br") return "\n";
  if (run.name === "a14:m") return readEquation(run);
  const fontOf = (name: string): string => childOf(run, "a:rPr", name)?.attributes.typeface ?? "";
  // PowerPoint turns a typed --> into a private character, and names its font apart from that of the letters.
  const text = textOf(childOf(run, "a:t")).replace(/[\uf020-\uf0ff]/g, (code) => readSymbols(code, fontOf("a:sym")));
  return readSymbols(text, fontOf("a:latin"));
}

function readRun(run: XmlElement, relations?: Relations): Run {
  const properties = childOf(run, "a:rPr");
  const { baseline = "0", strike = "noStrike" } = properties?.attributes ?? {};
  return {
    text: readWords(run),
    shift: Math.sign(Number.parseFloat(baseline)),
    isStruck: strike !== "noStrike",
    address: findAddress(properties, relations),
  };
}

/** The text of an `a:p`. */
export function readParagraph(paragraph: XmlElement, relations?: Relations): string {
  return markRuns(contentOf(paragraph).map((run) => readRun(run, relations))).trim();
}

/** The paragraphs of a title or a label, on one line. */
export function readLabel(body: XmlElement | undefined, relations?: Relations): string {
  const paragraphs = childrenOf(body, "a:p").map((paragraph) => readParagraph(paragraph, relations));
  return paragraphs.filter(Boolean).join(" ").replaceAll("\n", " ");
}
