const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_CHARACTERS = 50_000;
const SAMPLE_RECORDS = 30;
const MIN_RECORDS = 3;
const MIN_SHARE = 0.8;

/** A record ends at a line end, unless that is inside a field in quotes. */
export const CSV_RECORD = /(?:(?<=^|[\n\t;,|])"(?:[^"]|""){0,5000}"|[^\n]){1,20000}/g;
const QUOTED = /"[^"]*"/g;

/** If the text is a table of delimited values, gives the number of its header among its records. */
export function findCsvHeader(text: string): number | undefined {
  const sample = text.slice(0, SAMPLE_CHARACTERS).match(CSV_RECORD) ?? [];
  const records = sample.slice(0, SAMPLE_RECORDS).map((record) => record.replace(QUOTED, ""));
  for (const delimiter of DELIMITERS) {
    // A Markdown table starts its rows with a bar, and is read as Markdown.
    const widths = records.map((record) => (record.startsWith("|") ? 1 : record.split(delimiter).length));
    const usual = widths.toSorted((one, other) => one - other)[widths.length >> 1] ?? 1;
    const alike = widths.filter((width) => width === usual).length;
    if (usual > 1 && alike >= Math.max(MIN_RECORDS, widths.length * MIN_SHARE)) return widths.indexOf(usual);
  }
  return undefined;
}
