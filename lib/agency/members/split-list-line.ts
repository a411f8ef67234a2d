import { parse as parseDomain } from "tldts";

const COMMON_ENDING = /(^|\.)(com|org|net|edu|gov)$/i;
const COUNTRY_ENDING = /^([a-z]+\.)?[a-z]{2}$/;

/**
 * Whether the comma between two pieces was typed for a dot, as in "sam@example,com" and "sam@example.co,uk". In a row
 * that fits its header, "uk" is a country or a language.
 */
function isSplitDomain(piece: string, next: string, fitsHeader: boolean): boolean {
  const domain = /@([\w.-]+)$/.exec(piece)?.[1];
  const ending = /^ ?([a-z.]+)>?$/i.exec(next)?.[1];
  if (!domain || !ending) return false;
  if (!domain.includes(".") || (COMMON_ENDING.test(ending) && !COMMON_ENDING.test(domain))) return true;
  if (fitsHeader || !COUNTRY_ENDING.test(next)) return false;
  const { isIcann, publicSuffix } = parseDomain(`${domain}.${ending}`);
  return isIcann === true && (!parseDomain(domain).isIcann || publicSuffix !== ending);
}

/** As in "sam,lee@example.com". */
const maySplitName = (piece: string, next: string): boolean => /^ ?[a-z.]+$/.test(piece) && /^[\w.+-]+@/.test(next);

function splitAtCommas(text: string, columns: number | undefined): string[] {
  const pieces = text.split(",");
  const fitsHeader = columns !== undefined && pieces.length <= columns;
  const isSpaced = /@[\w.-]+, /.test(text);
  const cells: string[] = [];
  for (const [index, piece] of pieces.entries()) {
    const before = pieces[index - 1] ?? "";
    // A comma is out of place if it pushes an address past the last column, or lacks the space that the others have.
    const isOutOfPlace = columns === undefined ? isSpaced : index >= columns;
    const isSlip = isSplitDomain(before, piece, fitsHeader) || (isOutOfPlace && maySplitName(before, piece));
    cells.push(isSlip ? `${cells.pop()},${piece}` : piece);
  }
  return cells;
}

/**
 * The filled cells of one line of a pasted list. A comma that was typed for a dot stays in its address, so that no half
 * of it is invited. `columns` is how many the header has between commas.
 */
export function splitListLine(line: string, columns?: number): string[] {
  return line
    .replace(/"[^"]*"/g, (quoted) => (quoted.includes("@") ? quoted : quoted.replaceAll(",", " ")))
    .split(/[\t;|]/)
    .flatMap((text) => splitAtCommas(text, columns))
    .map((cell) => cell.trim().replace(/^"(.*)"$/, "$1"))
    .filter(Boolean);
}
