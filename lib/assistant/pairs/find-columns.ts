import type { Row } from "@/lib/assistant/documents/reading";
import { looksLikeHeading, type Role, rateHeading } from "./headings";
import type { ImportQuery } from "./schema";

/** Columns count from 0. `isNamed` is false if they were guessed from what is in them. */
export type Columns = { question: number; answer: number; header: Row | undefined; isNamed: boolean };
export type Choice = Pick<ImportQuery, "questionColumn" | "answerColumn" | "hasHeadings">;

/** A title and some notes may stand above the headings. */
const HEADER_WITHIN_ROWS = 10;
const SAMPLE_ROWS = 200;

const isQuestion = (cell: string): boolean => /[?？؟\u037e]\W{0,2}$|\p{sc=Greek};$/u.test(cell.slice(-5));
const isFull = ({ cells }: Row): boolean => cells.filter(Boolean).length > 1;
const fromOne = (column: number | undefined): number | undefined => (column === undefined ? undefined : column - 1);

/** The first of the columns that rate highest, if any rates above 0. */
function findBest(columns: number[], rate: (column: number) => number): number | undefined {
  const ratings = columns.map(rate);
  const best = Math.max(0, ...ratings);
  return best > 0 ? columns[ratings.indexOf(best)] : undefined;
}

function averageOf(rows: Row[], column: number, measure: (cell: string) => number | boolean): number {
  return rows.reduce((sum, { cells }) => sum + Number(measure(cells[column] ?? "")), 0) / (rows.length || 1);
}

/** Ids, dates and links are neither questions nor answers. */
const measureProse = (cell: string): number => (/^[!-~]*[\d/][!-~]*$/.test(cell) ? 0.01 : 1) * cell.length;

function findNamed(row: Row, body: Row[], role: Role): number | undefined {
  const columns = [...row.cells.keys()];
  // Of "Question ID" and "Question text", the one with words under it.
  const isProse = (column: number): boolean => averageOf(body, column, (cell) => measureProse(cell) >= 1) > 0.5;
  return findBest(columns, (column) => rateHeading(row.cells[column] ?? "", role) * (isProse(column) ? 3 : 1));
}

function findHeader(rows: Row[]): Row | undefined {
  const top = rows.slice(0, HEADER_WITHIN_ROWS).filter(isFull);
  const names = ({ cells }: Row, role: Role): number[] => cells.map((cell) => rateHeading(cell, role));
  const namesBoth = (row: Row): boolean => {
    const [questions, answers] = [names(row, "question"), names(row, "answer")];
    return questions.some((rating, at) => rating > 0 && answers.some((other, to) => other > 0 && to !== at));
  };
  // As "Topic" beside "Answer". A lone letter is as likely to be a value.
  const namesOne = ({ cells }: Row): boolean =>
    cells.every(looksLikeHeading) &&
    cells.some((cell) => !/^[qa]$/i.test(cell) && rateHeading(cell, "question") + rateHeading(cell, "answer") === 2);
  return top.find(namesBoth) ?? top.slice(0, 1).find(namesOne);
}

/** Which columns of a table hold the questions and the answers. Undefined if it has no two that could. */
export function findColumns(rows: Row[], choice: Choice): Columns | undefined {
  const first = rows.find(isFull);
  if (!first) return undefined;
  const named = choice.hasHeadings === false ? undefined : findHeader(rows);
  const body = rows.filter((row) => isFull(row) && row.number > (named?.number ?? 0)).slice(0, SAMPLE_ROWS);
  const all = Array.from(
    { length: Math.max(first.cells.length, ...body.map(({ cells }) => cells.length)) },
    (_, at) => at,
  );
  const rateProse = (column: number): number => averageOf(body, column, measureProse);

  const namedAnswer = fromOne(choice.answerColumn) ?? (named && findNamed(named, body, "answer"));
  const namedQuestion = fromOne(choice.questionColumn) ?? (named && findNamed(named, body, "question"));
  const free = all.filter((column) => column !== namedAnswer);
  const wordiest = free.toSorted((one, other) => rateProse(other) - rateProse(one));
  const question =
    namedQuestion ??
    findBest(free, (column) => averageOf(body, column, isQuestion) - 0.3) ??
    Math.min(...wordiest.slice(0, namedAnswer === undefined ? 2 : 1));
  const answer = namedAnswer ?? wordiest.find((column) => column !== question);
  if (answer === undefined || answer === question) return undefined;
  // A column of dates or numbers is no stand-in for questions that are missing.
  if (namedQuestion === undefined && averageOf(body, question, (cell) => /\p{L}/u.test(cell)) === 0) return undefined;

  // Headings in a language that we do not know: two labels, above rows that are questions.
  const looksLikeHeader = first.cells.every(looksLikeHeading) && averageOf(body.slice(1), question, isQuestion) > 0.7;
  const header = named ?? ((choice.hasHeadings ?? looksLikeHeader) ? first : undefined);
  return { question, answer, header, isNamed: namedQuestion !== undefined && namedAnswer !== undefined };
}
