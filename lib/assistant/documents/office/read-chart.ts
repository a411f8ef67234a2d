import { aside, table } from "../markdown";
import { overLimit } from "../refusal";
import type { Archive } from "./archive";
import { readLabel } from "./read-drawing-text";
import { showNumbersAs } from "./show-number";
import { childOf, childrenOf, findAll, isSet, textOf, type XmlElement } from "./xml";

/** Values as they are shown, by the number of their point. A point without a value is missing. */
type Points = Map<number, string>;
type Column = { name: string; points: Points };
/** `labels` are the categories, the outermost level first, or a scatter chart's x values. */
type Series = { labels: Points[]; columns: Column[] };
type Chart = { kinds: string[]; title: string; axes: string[]; series: Series[] };

const MAX_CELLS = 500_000;

/** A title or a name is typed in, or is a copy of some cells. `c` is the prefix of the chart's notation. */
function readName(owner: XmlElement | undefined, c: "c" | "cx"): string {
  const text = childOf(owner, `${c}:tx`);
  return readLabel(childOf(text, `${c}:rich`)) || findAll(text, `${c}:v`).map(textOf).join(" ");
}

/** The levels of a `c:cat`, a `c:val` or the like, whether it holds its own values or a copy of some cells. */
function readLevels(source: XmlElement | undefined, is1904: boolean, axisCode?: string): Points[] {
  const [numbers] = [...findAll(source, "c:numCache"), ...findAll(source, "c:numLit")];
  const show = numbers && showNumbersAs(axisCode ?? textOf(childOf(numbers, "c:formatCode")), is1904);
  const readPoint = (point: XmlElement): [number, string] => {
    const { idx, formatCode } = point.attributes;
    const stored = textOf(childOf(point, "c:v"));
    return [Number(idx), (formatCode ? showNumbersAs(formatCode, is1904) : show)?.(stored) ?? stored];
  };
  const levels = findAll(source, "c:lvl").reverse();
  return (levels.length > 0 ? levels : [source])
    .map((level) => new Map(findAll(level, "c:pt").map(readPoint)))
    .filter((points) => points.size > 0);
}

/** The format that an axis or the data labels have of their own, in place of the cells' format. */
function findOwnCode(owner: XmlElement | undefined): string | undefined {
  const { formatCode, sourceLinked } = childOf(owner, "c:numFmt")?.attributes ?? {};
  return sourceLinked === "1" || formatCode === "General" ? undefined : formatCode;
}

/** Labels keep their format while they show no values. It would then round numbers that the chart draws exactly. */
function findLabelCode(labels: XmlElement | undefined): string | undefined {
  return isSet(childOf(labels, "c:showVal")) ? findOwnCode(labels) : undefined;
}

function readClassicChart(space: XmlElement | undefined): Chart {
  const is1904 = isSet(childOf(space, "c:date1904"));
  const area = childOf(space, "c:chart", "c:plotArea");
  const dateCode = findOwnCode(childOf(area, "c:dateAx"));
  const plots = childrenOf(area).filter(({ name }) => name.endsWith("Chart"));
  const readSeries = (series: XmlElement, at: number): Series => {
    const name = readName(series, "c") || `Series ${at + 1}`;
    const values = childOf(series, "c:val") ?? childOf(series, "c:yVal");
    const [points] = readLevels(values, is1904, findLabelCode(childOf(series, "c:dLbls")));
    const sizes = readLevels(childOf(series, "c:bubbleSize"), is1904);
    return {
      labels: readLevels(childOf(series, "c:cat") ?? childOf(series, "c:xVal"), is1904, dateCode),
      columns: points ? [{ name, points }, ...sizes.map((points) => ({ name: `${name} (size)`, points }))] : [],
    };
  };
  return {
    kinds: plots.map(({ name }) => name.replace(/^c:(of)?|(3D)?Chart$/g, "")),
    title: readName(childOf(space, "c:chart", "c:title"), "c"),
    axes: childrenOf(area).map((axis) => readName(childOf(axis, "c:title"), "c")),
    series: plots.flatMap((plot) => childrenOf(plot, "c:ser")).map(readSeries),
  };
}

function readDimensions(data: XmlElement | undefined, name: "cx:strDim" | "cx:numDim"): Points[] {
  return childrenOf(data, name).flatMap((dimension) =>
    childrenOf(dimension, "cx:lvl")
      .reverse()
      .map((level) => {
        const show = name === "cx:numDim" ? showNumbersAs(level.attributes.formatCode ?? "", false) : String;
        return new Map(childrenOf(level, "cx:pt").map((point) => [Number(point.attributes.idx), show(textOf(point))]));
      }),
  );
}

/** Waterfalls, funnels, treemaps and the other kinds that came with Office 2016 have a notation of their own. */
function readExtendedChart(space: XmlElement): Chart {
  const area = childOf(space, "cx:chart", "cx:plotArea");
  const plots = findAll(area, "cx:series");
  const plotsOf = Map.groupBy(plots, (plot) => childOf(plot, "cx:dataId")?.attributes.val);
  return {
    kinds: plots.map(({ attributes }) => attributes.layoutId ?? ""),
    title: readName(childOf(space, "cx:chart", "cx:title"), "cx"),
    axes: childrenOf(area, "cx:axis").map((axis) => readName(childOf(axis, "cx:title"), "cx")),
    series: childrenOf(childOf(space, "cx:chartData"), "cx:data").map((data, at) => {
      const name = readName(plotsOf.get(data.attributes.id)?.[0], "cx") || `Series ${at + 1}`;
      const columns = readDimensions(data, "cx:numDim").map((points) => ({ name, points }));
      return { labels: readDimensions(data, "cx:strDim"), columns };
    }),
  };
}

/** One table for series that have the same labels, with a row for each point. */
function tabulate(group: Series[]): string {
  const labels = (group[0]?.labels ?? []).map((points) => ({ name: "", points }));
  const columns = [...labels, ...group.flatMap((series) => series.columns)];
  const rows = [...new Set(columns.flatMap(({ points }) => [...points.keys()]))].sort((one, other) => one - other);
  if (rows.length * columns.length > MAX_CELLS) throw overLimit(MAX_CELLS, "chartValues");
  const values = rows.map((row) => columns.map(({ points }) => points.get(row) ?? ""));
  return table([columns.map(({ name }) => name), ...values]);
}

function nameKind(kinds: string[]): string {
  const words = `${[...new Set(kinds)].join(" and ")} chart`.replace(/\B[A-Z]/g, " $&");
  return words
    .trim()
    .toLowerCase()
    .replace(/^./, (first) => first.toUpperCase());
}

/** The line above a chart's values, as in `[Bar chart: Sales] [Axes: Month; Euros]`. */
export function captionChart(kind: string, title: string, axes: string[]): string {
  return `${aside(kind, title) || `[${kind}]`} ${aside("Axes", axes.filter(Boolean).join("; "))}`.trim();
}

/** A chart's kind, title and axes, and a table of the values that the file keeps for it. Empty if it keeps none. */
export function readChart(archive: Archive, part: string): string {
  const space = archive.readXml(part);
  const { kinds, title, axes, series } =
    space?.name === "cx:chartSpace" ? readExtendedChart(space) : readClassicChart(space);
  const filled = series.filter(({ columns }) => columns.some(({ points }) => points.size > 0));
  if (filled.length === 0) return "";
  const groups = Map.groupBy(filled, ({ labels }) => JSON.stringify(labels.map((points) => [...points])));
  return [captionChart(nameKind(kinds), title, axes), ...Array.from(groups.values(), tabulate)].join("\n\n");
}
