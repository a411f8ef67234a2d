import { describe, expect, test } from "vitest";
import { readChart } from "@/lib/assistant/documents/office/read-chart";
import { readDiagram } from "@/lib/assistant/documents/office/read-diagram";
import { chartPoints, drawnText, makeArchive } from "@/tests/support/office-parts";

const read = (xml: string) => readChart(makeArchive({ "chart.xml": xml }), "chart.xml");
const chart = (area: string, title = "") =>
  read(`<c:chartSpace><c:chart>${title}<c:plotArea>${area}</c:plotArea></c:chart></c:chartSpace>`);
const title = (text: string) => `<c:title><c:tx><c:rich>${drawnText(text)}</c:rich></c:tx></c:title>`;
const numbers = (name: string, code: string, ...values: (number | undefined)[]) =>
  `<c:${name}><c:numRef><c:f>Data!A1:A9</c:f><c:numCache><c:formatCode>${code}</c:formatCode>${chartPoints(...values)}</c:numCache></c:numRef></c:${name}>`;
const series = (name: string, data: string) =>
  `<c:ser><c:tx><c:strRef><c:f>Data!B1</c:f><c:strCache>${chartPoints(name)}</c:strCache></c:strRef></c:tx>${data}</c:ser>`;

describe("a chart", () => {
  test("gives its title, its axes and one table for all series, with a gap where a point is missing", () => {
    const days = numbers("cat", "m/d/yyyy", 46450, 46451);
    const bars = `<c:barChart>${series("Orders", days + numbers("val", "#,##0", undefined, 1200))}</c:barChart>`;
    const line = `<c:lineChart>${series("Margin", days + numbers("val", "0.0%", 0.125, 0.3))}</c:lineChart>`;
    expect(chart(`${bars}${line}<c:dateAx>${title("Day")}</c:dateAx>`, title("Shop")).split("\n")).toEqual([
      "[Bar and line chart: Shop] [Axes: Day]",
      "",
      "|  | Orders | Margin |",
      "| --- | --- | --- |",
      "| 2027-03-04 |  | 12.5% |",
      "| 2027-03-05 | 1,200 | 30.0% |",
    ]);
  });

  test.each([
    [1, "2"],
    [0, "1.5"],
  ])("rounds a value as its label does only if that is shown: %d", (isShown, value) => {
    const labels = `<c:dLbls><c:numFmt formatCode="#,##0" sourceLinked="0"/><c:showVal val="${isShown}"/></c:dLbls>`;
    const bars = `<c:barChart>${series("Days", labels + numbers("val", "General", 1.5))}</c:barChart>`;
    expect(chart(bars)).toContain(`| ${value} |`);
  });

  test("keeps each bubble with its own x value and size", () => {
    const bubble = (name: string, x: number) =>
      series(name, numbers("xVal", "General", x) + numbers("yVal", "General", 7) + numbers("bubbleSize", "General", 9));
    const text = chart(`<c:bubbleChart>${bubble("North", 1)}${bubble("South", 2)}</c:bubbleChart>`);
    expect(text).toContain("|  | North | North (size) |\n| --- | --- | --- |\n| 1 | 7 | 9 |");
    expect(text).toContain("|  | South | South (size) |\n| --- | --- | --- |\n| 2 | 7 | 9 |");
  });

  test("gives each level of categories a column, the outermost first", () => {
    const levels = `<c:lvl>${chartPoints("Q4", "Q1")}</c:lvl><c:lvl>${chartPoints(2026, 2027)}</c:lvl>`;
    const data = `<c:cat><c:multiLvlStrRef>${levels}</c:multiLvlStrRef></c:cat>${numbers("val", "General", 5, 6)}`;
    expect(chart(`<c:bar3DChart>${series("Staff", data)}</c:bar3DChart>`)).toContain(
      "| 2026 | Q4 | 5 |\n| 2027 | Q1 | 6 |",
    );
  });

  test("is read in the newer notation too", () => {
    const text = read(`<cx:chartSpace><cx:chartData><cx:data id="0">
      <cx:strDim type="cat"><cx:lvl><cx:pt idx="0">Refunds</cx:pt></cx:lvl></cx:strDim>
      <cx:numDim type="val"><cx:lvl formatCode="0.00"><cx:pt idx="0">-4</cx:pt></cx:lvl></cx:numDim></cx:data></cx:chartData>
      <cx:chart><cx:plotArea><cx:plotAreaRegion><cx:series layoutId="waterfall"><cx:dataId val="0"/>
      <cx:tx><cx:txData><cx:v>Cash</cx:v></cx:txData></cx:tx></cx:series></cx:plotAreaRegion></cx:plotArea></cx:chart></cx:chartSpace>`);
    expect(text).toBe("[Waterfall chart]\n\n|  | Cash |\n| --- | --- |\n| Refunds | -4.00 |");
  });

  test("is empty if the file keeps no values for it", () => {
    expect(chart(`<c:barChart>${series("Orders", numbers("val", "General"))}</c:barChart>`, title("Shop"))).toBe("");
  });
});

test("a diagram is a list in the order of its connections, even if they run in a circle", () => {
  const points = ["Sales", "Design", "Director"].map(
    (name) => `<dgm:pt modelId="${name}"><dgm:t>${drawnText(name)}</dgm:t></dgm:pt>`,
  );
  const connections = ["top Director 0", "Director Sales 1", "Director Design 0", "Sales Director 0"]
    .map((words) => words.split(" "))
    .map(([from, to, order]) => `<dgm:cxn srcId="${from}" destId="${to}" srcOrd="${order}"/>`);
  const xml = `<dgm:dataModel><dgm:ptLst><dgm:pt modelId="top" type="doc"/>${points.join("")}</dgm:ptLst>
    <dgm:cxnLst>${connections.join("")}</dgm:cxnLst></dgm:dataModel>`;
  expect(readDiagram(makeArchive({ "data.xml": xml }), "data.xml")).toBe("- Director\n  - Design\n  - Sales");
});
