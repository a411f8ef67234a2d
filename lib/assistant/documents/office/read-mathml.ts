import { lowered, raised } from "../markdown";
import { joinTerms, writeFraction, writeRoot } from "./write-math";
import { childrenOf, textOf, type XmlElement } from "./xml";

/** Programs often wrap a fraction in a row of its own. */
function isFraction(element: XmlElement): boolean {
  const [only, ...others] = childrenOf(element);
  return (
    element.name === "mfrac" ||
    (/^m(row|style)$/.test(element.name) && !!only && others.length === 0 && isFraction(only))
  );
}

/** Writes a formula in MathML, which web pages and OpenDocument use, on a line. */
export function readMathml(element: XmlElement): string {
  if (/^(mi|mn|mo|ms)$/.test(element.name)) return textOf(element).trim();
  if (element.name === "mtext") return textOf(element).replace(/\s+/g, " ");
  const terms = childrenOf(element).map((child) => ({ text: readMathml(child), isFraction: isFraction(child) }));
  const [parts, row] = [terms.map(({ text }) => text), joinTerms(terms)];
  const [first = "", second = "", third = ""] = parts;
  // A power of a sum needs brackets, unless the sum has them.
  const base = /^[^([{].*[-+−·×/]/.test(first) ? `(${first})` : first;
  switch (element.name) {
    case "semantics":
      return first;
    case "mfrac":
      return writeFraction(first, second);
    case "msqrt":
      return writeRoot(row);
    case "mroot":
      return writeRoot(first, second);
    case "msup":
    case "mover":
      return base + raised(second);
    case "msub":
    case "munder":
      return base + lowered(second);
    case "msubsup":
    case "munderover":
      return base + lowered(second) + raised(third);
    case "mfenced":
      return (element.attributes.open ?? "(") + parts.join(", ") + (element.attributes.close ?? ")");
    case "mtable":
      return parts.join("; ");
    case "mtr":
      return parts.join(", ");
    case "mspace":
      return " ";
    case "mphantom":
      return "";
    default:
      return row;
  }
}
