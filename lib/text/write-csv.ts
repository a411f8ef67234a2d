import { stringify } from "csv-stringify/sync";

/** With the byte-order mark that Excel needs to read UTF-8, and with text that looks like a formula kept as text. */
export function writeCsv(header: string[], rows: (string | number | null)[][]): string {
  return stringify([header, ...rows], {
    bom: true,
    escape_formulas: true,
    record_delimiter: "windows",
    quoted_match: /[\r\n;]/,
  });
}
