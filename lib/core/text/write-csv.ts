import { stringify } from "csv-stringify/sync";

type Rows = (string | number | null)[][];

/** Text that looks like a formula is kept as text. For the pages that follow the first. */
export function writeCsvRows(rows: Rows): string {
  return stringify(rows, { escape_formulas: true, record_delimiter: "windows", quoted_match: /[\r\n;]/ });
}

/** With the byte-order mark that Excel needs to read UTF-8. */
export function writeCsv(header: string[], rows: Rows): string {
  return `\ufeff${writeCsvRows([header, ...rows])}`;
}
