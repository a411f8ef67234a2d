import { aside } from "../markdown";
import { childOf, textOf, type XmlElement } from "../office/xml";
import { unescapeText } from "./read-strings";

/** An ampersand begins a font, a size, a colour, or a code of one letter. Two stand for one. */
const CODE = /(&(?:"[^"]*"|\d+|K[\w+-]{6}|.))/;

/** The left, middle and right parts, without those that only count pages. The other codes are filled in when printing. */
function readLine(line: XmlElement | undefined): string {
  const marked = unescapeText(textOf(line))
    .split(CODE)
    .map((piece, at) => {
      if (at % 2 === 0) return piece;
      if (/^&[LCR]$/.test(piece)) return "\n";
      return piece === "&&" ? "&" : piece === "&P" ? "\0" : "";
    });
  const parts = marked.join("").split("\n");
  return parts.flatMap((part) => (part.includes("\0") ? [] : part.trim() || [])).join("; ");
}

export function readHeaderAndFooter(element: XmlElement): string {
  const lines = ["Header", "Footer"].map((name) => aside(name, readLine(childOf(element, `odd${name}`))));
  return lines.filter(Boolean).join("\n");
}
