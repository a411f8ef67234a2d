const SAMPLE_CHARACTERS = 50_000;
const SAMPLE_RECORDS = 30;
const MIN_RECORDS = 3;
const MIN_SHARE = 0.8;

/** A record ends at a line end, unless that is inside a field in quotes. */
export const CSV_RECORD = /(?:(?<=^|[\n\t;,|])"(?:[^"]|""){0,5000}"|[^\n]){1,20000}/g;
const QUOTED = /"[^"]*"/g;
/** Markdown and JSON can have as many commas or bars in each line. */
const OTHER_FORMAT = /^(?:[|{[]|#+ |[-*] )/;
/** Prose has a space after each comma, so lines with those count only if all have as many. */
const DELIMITERS = [
  { pattern: /\t/, mayVary: false },
  { pattern: /;(?! )/, mayVary: true },
  { pattern: /,(?! )/, mayVary: true },
  { pattern: /[,;|]/, mayVary: false },
];

/** If the text is a table of delimited values, gives the number of its header among its records. */
export function findCsvHeader(text: string): number | undefined {
  const records = (text.slice(0, SAMPLE_CHARACTERS).match(CSV_RECORD) ?? []).slice(0, SAMPLE_RECORDS);
  for (const { pattern, mayVary } of DELIMITERS) {
    const rows = records.map((record) => (OTHER_FORMAT.test(record) ? [] : record.replace(QUOTED, "x").split(pattern)));
    const widths = rows.map(({ length }) => length).sort((one, other) => one - other);
    const usual = widths[widths.length >> 1] ?? 0;
    // Some programs leave out the empty fields at a row's end.
    const alike = widths.filter((width) => width === usual || (mayVary && width > 2));
    if (alike.length < Math.max(MIN_RECORDS, widths.length * MIN_SHARE)) continue;
    // A title above the header fills only one field.
    const header = rows.findIndex((fields) => fields.filter((field) => field.trim()).length > Math.max(1, usual / 2));
    if (usual > 1 && header >= 0) return header;
  }
  return undefined;
}
