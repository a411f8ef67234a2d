/** Excel needs this at the start of a CSV file to read it as UTF-8. */
export const BYTE_ORDER_MARK = "\ufeff";

/** An apostrophe stops a spreadsheet from running a cell that starts as a formula does. */
export function keepAsText(cell: string): string {
  return /^[=+\-@\t\r＝＋－＠]/.test(cell) ? `'${cell}` : cell;
}
