import { middleX, overlap, type Span, widthOf } from "./geometry";
import { bestOf, shareOf, toRuns } from "./lists";
import type { Line } from "./page";

export const MAX_COLUMNS = 60;

const join = (a: Span, b: Span): Span => ({ left: Math.min(a.left, b.left), right: Math.max(a.right, b.right) });

/** A heading on the left of its column need not be over the numbers on the right of it. This makes the two one. */
function joinHeadings(columns: Span[], lines: Line[]): Span[] {
  const [head = [], ...body] = lines.map(({ phrases }) => phrases);
  const isHeaded = (column: Span): boolean => head.some((phrase) => overlap(phrase, column));
  const metColumns = body.flat().map((phrase) => columns.filter((column) => overlap(phrase, column)));
  const filled = new Set(metColumns.filter(({ length }) => length === 1).flat());
  const joined = [...columns];
  for (const column of columns.filter((one) => !filled.has(one))) {
    const at = joined.indexOf(column);
    const unheaded = [joined[at + 1], at > 1 ? joined[at - 1] : undefined].flatMap((one) =>
      one && !isHeaded(one) ? one : [],
    );
    const nearest = bestOf(unheaded, (one) => -Math.abs(middleX(one) - middleX(column)));
    if (nearest) joined.splice(Math.min(at, joined.indexOf(nearest)), 2, join(column, nearest));
  }
  return joined;
}

/** One line with a stray gap in a cell makes two columns. They are one if most lines run across that gap. */
function joinBridged(columns: Span[], lines: Line[]): Span[] {
  const isBridged = (right: Span, left: Span): boolean => {
    const inBoth = lines.filter(({ phrases }) =>
      [left, right].every((column) => phrases.some((phrase) => overlap(phrase, column))),
    );
    return (
      shareOf(inBoth, ({ phrases }) => phrases.some((phrase) => overlap(phrase, left) && overlap(phrase, right))) >
        0.75 && inBoth.length > 4
    );
  };
  return toRuns(columns, isBridged).map((run) => run.reduce(join));
}

/** The columns of lines that have no rules between them. The fullest lines come first, since others may span columns. */
export function findColumns(lines: Line[]): Span[] {
  const columns: Span[] = [];
  for (const { phrases } of lines.toSorted((a, b) => b.phrases.length - a.phrases.length)) {
    for (const phrase of phrases) {
      const [met, ...others] = columns.filter((column) => overlap(column, phrase));
      if (met && others.length === 0) Object.assign(met, join(met, phrase));
      if (!met && columns.length <= MAX_COLUMNS) columns.push({ left: phrase.left, right: phrase.right });
    }
  }
  columns.sort((a, b) => a.left - b.left);
  return joinHeadings(joinBridged(columns, lines), lines);
}

/** The first column that the text is well inside, or else the nearest. */
export function findColumnOf(text: Span, columns: Span[]): number {
  const shared = (column: Span): number => Math.min(column.right, text.right) - Math.max(column.left, text.left);
  const first = columns.findIndex((column) => shared(column) > Math.min(widthOf(column), widthOf(text)) / 3);
  return first >= 0 ? first : columns.indexOf(bestOf(columns, shared) as Span);
}
