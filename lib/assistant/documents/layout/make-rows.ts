// A row of a table may take several lines. Rules, gaps and the order of drawing show where it ends, or else its content.
import { isFigure, startsInLowerCase, wraps } from "./describe-text";
import { findColumnOf } from "./find-columns";
import { joinPhrases } from "./find-phrases";
import { type Box, boxAround, heightOf, middleY, overlap, type Span, widthOf } from "./geometry";
import { sumOf, toRuns } from "./lists";
import { joinLines } from "./make-paragraphs";
import type { Line, Phrase } from "./page";
import { splitByDrawing, TALLEST_ROW } from "./split-by-drawing";

/** A line of a table, with its text by column. */
type Strip = Line & { cells: (Phrase | undefined)[] };

function toStrip(line: Line, columns: Span[]): Strip {
  const byColumn = Map.groupBy(line.phrases, (phrase) => findColumnOf(phrase, columns));
  const cells = columns.map((_, at) => byColumn.get(at)).map((phrases) => phrases && joinPhrases(phrases));
  return { ...line, cells };
}

const cellsOf = (strips: Strip[], column: number): Phrase[] => strips.flatMap(({ cells }) => cells[column] ?? []);
const filled = ({ cells }: Strip): Phrase[] => cells.flatMap((cell) => cell ?? []);
const hasFigure = (strip: Strip): boolean => filled(strip).some(({ text }) => isFigure(text));

function splitAtRules(strips: Strip[], rules: Box[]): Strip[][] {
  const table = boxAround(strips);
  const level = rules.filter(
    (rule) => widthOf(rule) > heightOf(rule) && overlap(rule, table) && rule.top > table.top && rule.top < table.bottom,
  );
  return toRuns(strips, (strip, above) => {
    const between = level.filter((rule) => rule.top > middleY(above) && rule.top < middleY(strip));
    return sumOf(between, widthOf) < 0.4 * widthOf(table);
  });
}

/** The lines within a cell are the closest in the table, so a row ends where they are further apart. */
function splitAtGaps(strips: Strip[], columns: Span[]): Strip[][] {
  const pitches = columns.flatMap((_, column) =>
    cellsOf(strips, column).map((cell, at, cells) => cell.baseline - (cells[at - 1]?.baseline ?? -Infinity)),
  );
  const closest = pitches.reduce((least, pitch) => Math.min(least, pitch), Infinity);
  return toRuns(
    strips,
    (strip, above) => strip.baseline - above.baseline < Math.min(closest + 0.12 * strip.size, 1.7 * strip.size),
  );
}

function isOneRow(group: Strip[], columns: Span[], isRuled: boolean): boolean {
  const full = group.filter((strip) => filled(strip).length > 1);
  const countFigures = (column: number): number => cellsOf(full, column).filter(({ text }) => isFigure(text)).length;
  if (columns.some((_, column) => countFigures(column) > 1)) return false;
  const starts = cellsOf(full, 0).filter(({ text }, at) => at === 0 || !startsInLowerCase(text));
  return isRuled || (starts.length <= 1 && cellsOf(group, 0).length <= 4);
}

function continuesRow(strip: Strip, above: Strip, row: Strip[]): boolean {
  if (strip.baseline - above.baseline < 0.8 * strip.size) return true;
  if (strip.baseline - above.baseline > 1.7 * strip.size) return false;
  const cells = filled(strip);
  const isSparser = cells.length < filled(row[0] as Strip).length;
  if (isSparser && cells.every(({ text }) => startsInLowerCase(text))) return true;
  return !strip.cells[0] && !hasFigure(strip) && (cells.length === 1 || hasFigure(row[0] as Strip));
}

/** Lines that are drawn cell by cell are one row, even where the cells are at its bottom, as a spreadsheet's are. */
function joinDrawnRows(rows: Strip[][], columns: Span[]): Strip[][] {
  const strips = rows.flat();
  const drawn = splitByDrawing(strips).filter(
    (part) => part.length > 1 && part.length <= TALLEST_ROW && isOneRow(part, columns, false),
  );
  const starts = new Set(rows.map(([first]) => first));
  for (const [first, ...rest] of drawn) {
    if (cellsOf(rest, 0).length > 0) starts.add(first);
    for (const strip of rest) starts.delete(strip);
  }
  return toRuns(strips, (strip) => !starts.has(strip));
}

function toCell(lines: Phrase[], right: number): string {
  const stretches = toRuns(lines, (line, above) => wraps(above, line, right) && !isFigure(above.text));
  return stretches.map((stretch) => joinLines(stretch)).join("\n");
}

export function makeRows(lines: Line[], columns: Span[], rules: Box[]): string[][] {
  const strips = lines.map((line) => toStrip(line, columns));
  const ruled = splitAtRules(strips, rules);
  const isRuled = ruled.length > 2 && ruled.every(({ length }) => length < 0.7 * strips.length);
  const groups = isRuled ? ruled : ruled.flatMap((group) => splitAtGaps(group, columns));
  const rows = groups.flatMap((group) =>
    groups.length > 1 && isOneRow(group, columns, isRuled) ? [group] : toRuns(group, continuesRow),
  );
  return (isRuled ? rows : joinDrawnRows(rows, columns)).map((row) =>
    columns.map(({ right }, column) => toCell(cellsOf(row, column), right)),
  );
}
