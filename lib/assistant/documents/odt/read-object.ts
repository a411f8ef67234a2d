import { table } from "../markdown";
import { captionChart } from "../office/read-chart";
import { readMathml } from "../office/read-mathml";
import { childOf, childrenOf, findAll, textOf, type XmlElement } from "../office/xml";

function readChart(chart: XmlElement): string {
  const wordsOf = (element: XmlElement | undefined): string => childrenOf(element, "text:p").map(textOf).join(" ");
  const rows = findAll(chart, "table:table-row").map((row) =>
    // A gap in the data is stored as the text "NaN".
    childrenOf(row, "table:table-cell").map((cell) => (cell.attributes["office:value"] === "NaN" ? "" : wordsOf(cell))),
  );
  const axes = findAll(chart, "chart:axis").flatMap((axis) => wordsOf(childOf(axis, "chart:title")) || []);
  const caption = captionChart("Chart", wordsOf(childOf(chart, "chart:title")), axes);
  return rows.length > 0 ? `${caption}\n\n${table(rows)}` : "";
}

/** The text of an embedded formula or chart. It is empty for any other object. */
export function readObject(root: XmlElement | undefined): { text: string; isFormula: boolean } {
  if (root?.name === "math") return { text: readMathml(root).trim(), isFormula: true };
  const chart = childOf(root, "office:body", "office:chart", "chart:chart");
  return { text: chart ? readChart(chart) : "", isFormula: false };
}
