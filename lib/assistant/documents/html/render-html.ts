import type { Draft } from "../draft";
import { heading, link, lowered, raised, struckOut } from "../markdown";
import { describePicture } from "../office/name-asides";
import { readMathml } from "../office/read-mathml";
import { textOf, type XmlElement, type XmlNode } from "../office/xml";
import { asBlocks, isRunning, type Part, toBlocks } from "./parts";
import { renderField } from "./render-field";
import { renderList, renderWordItem } from "./render-list";
import { renderTable } from "./render-table";
import { BLOCKS, HEADINGS, LISTS } from "./tags";

type Context = { draft: Draft; keepsLines: boolean };
type Mark = (text: string) => string;

const MARKS: [names: string[], style: RegExp, mark: Mark][] = [
  [["sup"], /vertical-align:super/, raised],
  [["sub"], /vertical-align:sub/, lowered],
  [["s", "strike", "del"], /line-through/, struckOut],
];

function applyMark(parts: Part[], mark: Mark): Part[] {
  return isRunning(parts) ? [mark(parts.join(""))] : asBlocks(toBlocks(parts).map(mark));
}

function applyLink(parts: Part[], href = ""): Part[] {
  const address = href.replace(/[\t\n\r]/g, "").trim();
  if (/^(?:$|#|(?:javascript|vbscript|data|blob|cid):)/i.test(address)) return parts;
  if (isRunning(parts)) return [link(parts.join(""), address)];
  // A link around a whole card is put on its first line.
  const [first = "", ...rest] = toBlocks(parts);
  return asBlocks([first.replace(/^(#+ |- )?(.*)/, (_, lead = "", words) => lead + link(words, address)), ...rest]);
}

function renderPicture({ attributes: { alt, width, height } }: XmlElement, draft: Draft): string {
  // Spacers and tracking pixels are nothing that a reader would miss, and an empty `alt` marks an ornament.
  const isSpeck = [width, height].some((size) => Number.parseInt(size ?? "", 10) <= 2);
  if (isSpeck) return "";
  if (alt !== "") draft.leaveOut("pictures");
  return describePicture(alt);
}

function verbatim(node: XmlNode): string {
  if (typeof node === "string") return node;
  const text = node.children.map(verbatim).join("");
  return node.name === "br" || (BLOCKS.has(node.name) && !text.endsWith("\n")) ? `${text}\n` : text;
}

function fence(element: XmlElement): string {
  const code = verbatim(element).replace(/^\n+/, "").trimEnd();
  const marks = code.includes("```") ? "~~~~" : "```";
  return code && `${marks}\n${code}\n${marks}`;
}

const quote = (blocks: string[]): string =>
  blocks.map((block) => `> ${block.replaceAll("\n", "\n> ")}`.replace(/^> $/gm, ">")).join("\n>\n");

/** The blocks of an element that has a layout of its own. */
function renderStructure(element: XmlElement, context: Context): string[] | undefined {
  const { name, children } = element;
  const render = (nodes: XmlNode[]): string[] => toBlocks(renderNodes(nodes, context));
  if (name === "pre" || name === "xmp") return [fence(element)];
  if (name === "table") return renderTable(element, render, context.draft);
  if (LISTS.has(name)) return [renderList(element, render)];
  if (name === "blockquote") return [quote(render(children))];
  if (HEADINGS.has(name)) {
    const words = render(children).join(" ");
    return [words && heading(Number(name[1]), words)];
  }
  const wordLevel = /mso-list:l\d+level([1-9])/.exec(element.attributes.style ?? "")?.[1];
  return name === "p" && wordLevel ? [renderWordItem(Number(wordLevel), render(children).join(" "))] : undefined;
}

function renderContent(element: XmlElement, context: Context): Part[] {
  const { name, attributes, children } = element;
  if (name === "title") return [];
  if (name === "br") return ["\n"];
  if (name === "img") return [renderPicture(element, context.draft)];
  const field = renderField(element);
  if (field !== undefined) return [` ${field} `];
  if (name === "math") return [readMathml(element) || textOf(element)];
  const blocks = renderStructure(element, context);
  if (blocks) return asBlocks(blocks);

  const { style = "" } = attributes;
  // The children of a flex box or a grid stand apart, though the source has no space between them.
  const spaced = /display:(?:inline-)?(?:flex|grid)/.test(style) ? children.flatMap((child) => [child, " "]) : children;
  const parts = renderNodes(spaced, context);
  if (BLOCKS.has(name) || /display:(?:block|flex|grid)/.test(style)) return asBlocks(toBlocks(parts));
  if (name === "q") return ["“", ...parts, "”"];
  if (name === "rt") return ["(", ...parts, ")"];
  return name === "button" || name === "label" ? [" ", ...parts, " "] : parts;
}

function renderElement(element: XmlElement, context: Context): Part[] {
  const { name, attributes } = element;
  const style = attributes.style ?? "";
  let parts = renderContent(element, style.includes("white-space:pre") ? { ...context, keepsLines: true } : context);
  for (const [names, pattern, mark] of MARKS)
    if (names.includes(name) || pattern.test(style)) parts = applyMark(parts, mark);
  return name === "a" ? applyLink(parts, attributes.href) : parts;
}

function renderNodes(nodes: XmlNode[], context: Context): Part[] {
  let characters = 0;
  return nodes.flatMap((node) => {
    if (typeof node === "string") return node.replace(context.keepsLines ? /[ \t\r\f]+/g : /[ \t\r\f\n]+/g, " ");
    const parts = renderElement(node, context);
    // Addresses, indents and empty cells make a page's text longer than the words that were counted in parsing.
    for (const part of parts) characters += (typeof part === "string" ? part.trim() : part.block).length;
    context.draft.expect(characters);
    return parts;
  });
}

/** The paragraphs, headings, lists and tables of a parsed page. */
export const renderHtml = (root: XmlElement, draft: Draft): string[] =>
  toBlocks(renderNodes(root.children, { draft, keepsLines: false }));
