import { ANY_PAGE } from "../flow/flow";
import { aside } from "../markdown";
import { childOf, isOn, textOf, type XmlElement } from "../office/xml";
import { unescapeText } from "./read-strings";

/** An ampersand begins a font, a size, a colour, or a code of one letter. Two stand for one. */
const CODE = /(&(?:"[^"]*"|\d+|K[\w+-]{6}|.))/;

const PAGE = "\0";

/** In any language, "Page 2 of 5" has no more than two words. */
const onlyCountsPages = (part: string): boolean =>
  part.includes(PAGE) && !/\d/.test(part) && (part.match(/\p{L}+/gu) ?? []).length <= 2;

/** The left, middle and right parts, without those that only count pages. The other codes are filled in when printing. */
function readLine(line: XmlElement | undefined): string {
  const marked = unescapeText(textOf(line))
    .split(CODE)
    .map((piece, at) => {
      if (at % 2 === 0) return piece;
      if (/^&[LCR]$/.test(piece)) return "\n";
      return piece === "&&" ? "&" : piece === "&P" || piece === "&N" ? PAGE : "";
    });
  const parts = marked.join("").split("\n");
  return parts
    .flatMap((part) => (onlyCountsPages(part) ? [] : part.replaceAll(PAGE, ANY_PAGE).trim() || []))
    .join("; ");
}

/** A sheet keeps the lines for its first and its even pages even while they are switched off. */
export function readHeaderAndFooter(element: XmlElement): string {
  const { differentFirst, differentOddEven } = element.attributes;
  const pages = [isOn(differentFirst) && "first", "odd", isOn(differentOddEven) && "even"].filter(Boolean);
  const lines = ["Header", "Footer"].flatMap((name) =>
    pages.map((page) => aside(name, readLine(childOf(element, `${page}${name}`)))),
  );
  return [...new Set(lines.filter(Boolean))].join("\n");
}
