/** Rows and columns count from 1. */
export type Address = { row: number; column: number };

export const MAX_COLUMNS = 16_384;

/** Reads a cell's address such as "B7". Of a range such as "B7:C9" it reads the first. */
export function parseAddress(reference: string | undefined): Address | undefined {
  const [, letters, row] = /^\$?([A-Z]{1,3})\$?(\d+)/i.exec(reference ?? "") ?? [];
  if (!letters) return undefined;
  const column = [...letters.toUpperCase()].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return { row: Number(row), column };
}
