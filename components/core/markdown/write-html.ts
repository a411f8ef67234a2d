// For the clipboard: elements that say what the text is, and no look, so that it takes the look of where it is pasted.
import type { Token, Tokens } from "marked";
import { decodeEntities } from "./decode-entities";
import { addressOf, directionOf, labelOf, type Piece } from "./tokens";

export const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

function writeBlock(tag: string, tokens: Token[], attributes = ""): string {
  return `<${tag}${attributes}${directionOf(tokens) === "rtl" ? ' dir="rtl"' : ""}>${writeHtml(tokens)}</${tag}>`;
}

function writeLink(token: Tokens.Link | Tokens.Image): string {
  const [label, address] = [writeHtml(labelOf(token)), addressOf(token)];
  return address ? `<a href="${escapeHtml(address)}">${label || escapeHtml(address)}</a>` : label;
}

/** Each row is the HTML of its cells. Mail programs draw no lines in a table unless they are asked to. */
export function wrapTable([header, ...rows]: string[], attributes = ""): string {
  const body = rows.map((row) => `<tr>${row}</tr>`).join("");
  return `<table border="1" cellspacing="0" cellpadding="6"${attributes}><thead><tr>${header}</tr></thead><tbody>${body}</tbody></table>`;
}

function writeTable(table: Tokens.Table): string {
  const writeCell = ({ header, tokens, align }: Tokens.TableCell): string =>
    writeBlock(header ? "th" : "td", tokens, align ? ` align="${align}"` : "");
  const rows = [table.header, ...table.rows].map((cells) => cells.map(writeCell).join(""));
  return wrapTable(rows, directionOf([table]) === "rtl" ? ' dir="rtl"' : "");
}

function write(token: Piece): string {
  switch (token.type) {
    case "text":
      return token.tokens ? writeHtml(token.tokens) : escapeHtml(decodeEntities(token.text));
    case "escape":
      return escapeHtml(token.text);
    case "paragraph":
      return writeBlock("p", token.tokens);
    case "heading":
      return writeBlock(`h${token.depth}`, token.tokens);
    case "blockquote":
      return writeBlock("blockquote", token.tokens);
    case "list":
      return token.ordered ? writeBlock("ol", token.items, ` start="${token.start}"`) : writeBlock("ul", token.items);
    case "list_item":
      return writeBlock("li", token.tokens);
    case "checkbox":
      return token.checked ? "☑ " : "☐ ";
    case "strong":
    case "em":
    case "del":
      return `<${token.type}>${writeHtml(token.tokens)}</${token.type}>`;
    case "br":
    case "hr":
      return `<${token.type}>`;
    case "codespan":
      return `<code>${escapeHtml(token.text)}</code>`;
    case "code":
      return `<pre><code>${escapeHtml(token.text)}</code></pre>`;
    // Typeset maths falls apart without its style sheet, and mail programs drop MathML.
    case "maths":
      return token.isDisplay ? `<p><code>${escapeHtml(token.tex)}</code></p>` : `<code>${escapeHtml(token.tex)}</code>`;
    // A picture stays a link, or the program that it is pasted into would load it.
    case "link":
    case "image":
      return writeLink(token);
    case "table":
      return writeTable(token);
    case "footnoteMark":
      return `<sup>[${escapeHtml(token.label)}]</sup>`;
    case "footnote":
      return `<p>[${escapeHtml(token.label)}] ${writeHtml(token.tokens)}</p>`;
    default:
      return "";
  }
}

export function writeHtml(tokens: Token[]): string {
  return tokens.map((token) => write(token as Piece)).join("");
}
