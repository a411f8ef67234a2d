// Tables that show only by how their text lines up.
import { isLabel, startsInLowerCase } from "./describe-text";
import { findColumns, MAX_COLUMNS } from "./find-columns";
import { joinPhrases } from "./find-phrases";
import { middleX, overlap, type Span } from "./geometry";
import { shareOf, toRuns } from "./lists";
import type { Line, Phrase } from "./page";

/** Lines of running text, or of a table if it has columns. */
export type Section = { lines: Line[]; columns?: Span[] };

/** Gaps between lines, in font sizes. */
const PARAGRAPH_GAP = 0.9;
const WIDEST_ROW_GAP = 3.5;
const REMEMBERED_ROWS = 6;

const linesUp = (a: Phrase, b: Phrase): boolean =>
  [a.left - b.left, a.right - b.right, middleX(a) - middleX(b)].some((offset) => Math.abs(offset) < 0.3 * a.size);

/** The gap after a list's bullet, and the stretched spaces of a justified line, are no gaps between cells. */
function closeFalseGaps(line: Line, index: number, lines: Line[]): Line {
  const near = [lines[index - 1], lines[index + 1]].flatMap((other) => other?.phrases ?? []);
  const isInColumns = line.phrases
    .slice(1, -1)
    .some((phrase) => near.some((other) => linesUp(phrase, other) && other.right < line.right - line.size));
  const gaps = line.phrases.slice(1).map((phrase, at) => phrase.left - (line.phrases[at] as Phrase).right);
  const isEven = (gap: number): boolean => gap < 2 * line.size && Math.abs(gap - (gaps[0] ?? 0)) < 0.05 * line.size;
  const isJustified =
    gaps.length >= 2 &&
    !isInColumns &&
    gaps.every(isEven) &&
    shareOf(line.phrases, ({ text }) => /^\p{L}/u.test(text)) > 0.6;
  const isItem = line.phrases.length === 2 && isLabel(line.phrases[0].text) && (gaps[0] ?? 0) < 4 * line.size;
  return isJustified || isItem ? { ...line, phrases: [joinPhrases(line.phrases)] } : line;
}

const isRow = (line?: Line): boolean => line !== undefined && line.phrases.length > 1;
const spans = (phrase: Phrase, cells: Span[]): boolean => cells.filter((cell) => overlap(cell, phrase)).length > 1;

/** Whether a row belongs to another table than the `rows` above it, as a table under an address block does. */
function clashes({ phrases }: Line, rows: Line[]): boolean {
  const above = rows.at(-1)?.phrases ?? [];
  const known = [...rows.slice(0, 1), ...rows.slice(-REMEMBERED_ROWS)].flatMap((row) => row.phrases);
  const isSpanning = phrases.some((phrase) => spans(phrase, above)) || above.some((phrase) => spans(phrase, phrases));
  const inLine = phrases.slice(1).filter((phrase) => known.some((other) => linesUp(phrase, other))).length;
  const isUnderHead = rows.length === 1 && !isSpanning && phrases.length <= above.length;
  if (isSpanning) return inLine < Math.min(phrases.length, above.length) - 1;
  return inLine === 0 && phrases.length !== above.length && !isUnderHead;
}

/** Whether a line of one phrase is the rest of a cell in `row`. */
function continuesCell(line: Line, above: Line, row: Line): boolean {
  const [phrase] = line.phrases;
  if (line.top - above.bottom > 0.7 * line.size || spans(phrase, row.phrases)) return false;
  return (
    phrase.left > row.phrases[0].right || line.top < above.bottom - 0.2 * line.size || startsInLowerCase(phrase.text)
  );
}

/** Whether a line of one phrase is a row whose other cells are empty, going by the steps between the rows above. */
function isBareRow(line: Line, rows: Line[]): boolean {
  const [before, last] = rows.slice(-2);
  if (!before || !last || !linesUp(line.phrases[0], last.phrases[0]) || line.right > (rows[0]?.phrases[1]?.left ?? 0))
    return false;
  return (
    Math.abs(line.baseline - 2 * last.baseline + before.baseline) < 0.05 * line.size &&
    rows.some(({ phrases }) => phrases.length > 2)
  );
}

/** Where the table ends whose first row is at `start`. A line or two without cells may stand between its rows. */
function findEnd(lines: Line[], start: number): number {
  let row = lines[start] as Line;
  const rows = [row];
  let end = start + 1;
  for (let at = end; at < lines.length && at < end + 3; at++) {
    const [above, line] = [lines[at - 1], lines[at]] as [Line, Line];
    const gap = (line.top - above.bottom) / line.size;
    if (gap > WIDEST_ROW_GAP || line.phrases[0].isGrid) break;
    if (isRow(line) && (gap > PARAGRAPH_GAP || at > end) && clashes(line, rows)) break;
    if (isRow(line)) row = line;
    if (isRow(line) || (at === end && isBareRow(line, rows))) {
      rows.push(line);
      end = at + 1;
    } else if (at === end && continuesCell(line, above, row)) end = at + 1;
    else if (spans(line.phrases[0], row.phrases) || line.size > 1.15 * row.size) break;
  }
  return end;
}

function isTable(lines: Line[], columns: Span[]): boolean {
  const rows = lines.filter(isRow);
  if (rows.length < 2 || columns.length < 2 || columns.length > MAX_COLUMNS) return false;
  const isClear = ({ phrases }: Line): boolean => !phrases.some((phrase) => spans(phrase, columns));
  const isWide = ({ phrases, size }: Line): boolean =>
    phrases.some((phrase, at) => phrase.left - (phrases[at - 1]?.right ?? Infinity) > 1.5 * size);
  const isShared = (column: Span): boolean =>
    rows.filter(({ phrases }) => phrases.some((phrase) => overlap(phrase, column))).length > 1;
  return shareOf(rows, isClear) > 0.5 && columns.filter(isShared).length > 1 && (rows.length > 3 || rows.some(isWide));
}

/** Splits one column of a page into its tables and the text between them. */
export function findTables(column: Line[]): Section[] {
  const lines = column.map(closeFalseGaps);
  const sections: Section[] = [];
  for (let at = 0; at < lines.length; ) {
    const [line, next] = [lines[at] as Line, lines[at + 1]];
    // Where cells are centred in their row's height, the first line of the tallest stands alone.
    const isAboveRow =
      !isRow(line) && !line.phrases[0].isGrid && next && isRow(next) && next.top < line.bottom - 0.2 * line.size;
    const end = isAboveRow ? findEnd(lines, at + 1) : isRow(line) ? findEnd(lines, at) : at + 1;
    const part = lines.slice(at, end);
    const columns = findColumns(part);
    sections.push({ lines: part, columns: isTable(part, columns) ? columns : undefined });
    at = end;
  }
  return toRuns(sections, (section, previous) => !section.columns && !previous.columns).map((run) => ({
    lines: run.flatMap((section) => section.lines),
    columns: run[0].columns,
  }));
}
