// Takes away what is known to surround a page's content, and keeps all the rest. Readers that look for the one article
// on a page lose accordions, tabs and price lists.
import { textOf, type XmlElement, type XmlNode } from "../office/xml";
import { isSection, judgeElement, type Within } from "./judge-element";
import { isLocalLink, isMain, type Measure, measure } from "./measure-elements";

const holding = (children: XmlNode[]): XmlElement => ({ name: "div", attributes: {}, children });

/** What a margin says, without its menus and controls. A link stays if it is part of a sentence. */
function dropMenus(element: XmlElement): XmlElement {
  const isSentence = element.children.some((child) => typeof child === "string" && /\p{L}/u.test(child));
  const children = element.children.flatMap((child): XmlNode[] => {
    if (typeof child === "string") return [child];
    const isControl = /^(?:button|input|select|label|img)$/.test(child.name);
    // An address or a telephone number often links to the contact page.
    return isControl || (isLocalLink(child) && !isSentence && !/\d{3}|\d:\d\d/.test(textOf(child)))
      ? []
      : [dropMenus(child)];
  });
  return { ...element, children };
}

/** Parts a page into its own content, and the header, footer and sidebars that every page of its site repeats. */
export function separateMargins(root: XmlElement, base: string): { content: XmlElement; margins: XmlElement } {
  const measures = new Map<XmlElement, Measure>();
  const page = measure(root, new URL(base), measures);
  const margins: XmlElement[] = [];
  let hasText = false;

  function sift(element: XmlElement, outer: Omit<Within, "text">, isMargin: boolean): XmlElement {
    const within = { main: outer.main || isMain(element), section: outer.section || isSection(element) };
    const children = element.children.flatMap((child): XmlNode[] => {
      if (typeof child === "string") {
        hasText ||= !isMargin && /\S/.test(child);
        return [child];
      }
      const size = measures.get(child);
      const kind = size ? judgeElement(child, size, { ...within, text: hasText }, page) : "noise";
      if (kind === "noise") return [];
      if (kind === "content" || isMargin) return [sift(child, within, isMargin)];
      margins.push(holding([sift(child, within, true)]));
      return [holding([])];
    });
    return { ...element, children };
  }

  const content = sift(root, { main: false, section: false }, false);
  return { content, margins: dropMenus(holding(margins)) };
}
