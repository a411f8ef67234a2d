import { stringify } from "csv-stringify/sync";
import { BYTE_ORDER_MARK, keepAsText } from "@/lib/core/spreadsheets/schema";

type Rows = (string | number | null)[][];

/** Text that looks like a formula is kept as text. For the pages that follow the first. */
export function writeCsvRows(rows: Rows): string {
  return stringify(rows, { cast: { string: keepAsText }, record_delimiter: "windows", quoted_match: /[\r\n;]/ });
}

export function writeCsv(header: string[], rows: Rows): string {
  return BYTE_ORDER_MARK + writeCsvRows([header, ...rows]);
}
