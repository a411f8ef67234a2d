import { CsvError, type Options, parse } from "csv-parse/sync";
import { phrase } from "@/lib/core/infra/phrase";
import type { Row } from "../reading";
import { Refusal } from "../refusal";

/** In a tie the earlier wins, since a sentence is less likely to hold it. */
const DELIMITERS = ["\t", ";", ",", "|"];
/** Excel's way to name the delimiter. It does not show this line, or count it as a row. */
const NAMED_DELIMITER = /^"?sep=(.)"?[\t;,]*\n/i;
const SAMPLE_CHARACTERS = 50_000;
const RAGGED: Options = { relax_column_count: true, record_delimiter: "\n" };

/** The right delimiter gives rows of one width, and is seldom followed by a space as punctuation is. */
function rate(sample: string, delimiter: string): number {
  const parsed = parse(sample, { ...RAGGED, delimiter, relax_quotes: true, skip_records_with_error: true });
  const rows = parsed.filter((cells) => cells.some((cell) => cell.trim()));
  const split = rows.filter((cells) => cells.length > 1);
  if (split.length === 0) return 0;
  const alike = Math.max(...Array.from(Map.groupBy(split, ({ length }) => length).values(), ({ length }) => length));
  const later = split.flatMap((cells) => cells.slice(1));
  const spaced = later.filter((cell) => cell.startsWith(" ")).length / later.length;
  return ((alike + split.length) / rows.length) * (1 - spaced / 2);
}

function findDelimiter(text: string): string {
  const ratings = DELIMITERS.map((delimiter) => rate(text.slice(0, SAMPLE_CHARACTERS), delimiter));
  return DELIMITERS[ratings.indexOf(Math.max(...ratings))] as string;
}

const unclosedQuote = (row: number): Refusal =>
  new Refusal(phrase("files.errors.reasons.unclosedQuote", { row }), "closeQuote");

function parseRecords(text: string, options: Options): string[][] {
  try {
    return parse(text, options);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (options.relax_quotes) throw unclosedQuote(Number(error.records) + 1);
  }
  // A file that was typed has quotation marks inside its cells, as in 5" disk. One that opens a cell and is not closed
  // swallows the rows up to the next.
  const records = parseRecords(text, { ...options, relax_quotes: true });
  const swallowing = records.findIndex((cells) => cells.some((cell) => cell.startsWith('"') && cell.includes("\n")));
  if (swallowing >= 0) throw unclosedQuote(swallowing + 1);
  return records;
}

/** The first `maxRows` rows that hold something, numbered as a spreadsheet shows them. */
export function readCsv(whole: string, maxRows: number): Row[] {
  const text = whole.replace(NAMED_DELIMITER, "");
  const delimiter = NAMED_DELIMITER.exec(whole)?.[1] ?? findDelimiter(text);
  // Without `ltrim`, a quoted cell after a comma and a space would be split. With tabs it would swallow empty cells.
  return parseRecords(text, { ...RAGGED, delimiter, ltrim: delimiter !== "\t" })
    .values()
    .map((cells, at) => ({ number: at + 1, cells: cells.map((cell) => cell.trim()) }))
    .filter(({ cells }) => cells.some(Boolean))
    .take(maxRows)
    .toArray();
}
