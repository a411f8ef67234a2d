import { aside, lowered, raised, table } from "../markdown";
import { childOf, childrenOf, findAll, textOf, type XmlElement } from "../office/xml";

function readMath(element: XmlElement): string {
  if (/^(mi|mn|mo|mtext|ms)$/.test(element.name)) return textOf(element).trim();
  const parts = childrenOf(element).map(readMath);
  const [first = "", second = "", third = ""] = parts;
  // A power of a sum needs brackets, unless the sum has them.
  const base = /^[^([{].*[-+−·×/]/.test(first) ? `(${first})` : first;
  switch (element.name) {
    case "semantics":
      return first;
    case "mfrac":
      return `(${first})/(${second})`;
    case "msqrt":
      return `√(${parts.join("")})`;
    case "mroot":
      return `(${first})^(1/(${second}))`;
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
      return parts.join("");
  }
}

function readChart(chart: XmlElement): string {
  const wordsOf = (element: XmlElement | undefined): string => childrenOf(element, "text:p").map(textOf).join(" ");
  const rows = findAll(chart, "table:table-row").map((row) =>
    // A gap in the data is stored as the text "NaN".
    childrenOf(row, "table:table-cell").map((cell) => (cell.attributes["office:value"] === "NaN" ? "" : wordsOf(cell))),
  );
  const axes = findAll(chart, "chart:axis").flatMap((axis) => wordsOf(childOf(axis, "chart:title")) || []);
  const caption = aside("Chart", wordsOf(childOf(chart, "chart:title"))) || "[Chart]";
  return rows.length > 0 ? `${`${caption} ${aside("Axes", axes.join("; "))}`.trim()}\n\n${table(rows)}` : "";
}

/** The text of an embedded formula or chart. It is empty for any other object. */
export function readObject(root: XmlElement | undefined): { text: string; isFormula: boolean } {
  if (root?.name === "math") return { text: readMath(root), isFormula: true };
  const chart = childOf(root, "office:body", "office:chart", "chart:chart");
  return { text: chart ? readChart(chart) : "", isFormula: false };
}
