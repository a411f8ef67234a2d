import { CSV_RECORD, findCsvHeader } from "./find-csv";
import { findHeadingLevel, type Outline, QUESTION_LEVEL, shorten } from "./outline";

export type Line = {
  start: number;
  /** What starts here, if this is a good place for a passage to start. */
  opens?: "section" | "paragraph" | "line";
  /** The headings and the table's header that a passage repeats if it starts here. */
  context: string;
};

/** A line of Markdown-like text. Its level is 0 unless it is a heading or a question. */
type Written = { text: string; level: number; followsGap: boolean; end: number };

const MAX_HEADER_CHARACTERS = 1200;
const FENCE = /^ {0,3}(?:```|~~~)[^`]*$/;
const TABLE_RULE = /^\|[ :|]*-[-:| ]*$/;
const ITEM_OR_ROW = /^\||^\s*(?:[-*•]|\d{1,3}[.)])\s/;
const MAX_LABEL_CHARACTERS = 60;
/** Beyond this, the text is more likely to be prose that happened to ask something. */
const MAX_ANSWER_CHARACTERS = 4000;

const endsSentence = (text: string): boolean => /[\p{Sentence_Terminal}។]["'”’»」)]?$/u.test(text.slice(-3));
const toHeader = (text: string): string => `${shorten(text, MAX_HEADER_CHARACTERS)}\n`;

/** Whether a line belongs with what follows, as "Bring these:" and a heading in plain text do. */
function isLabel({ text, followsGap }: Written): boolean {
  return text.endsWith(":") || (followsGap && text.length <= MAX_LABEL_CHARACTERS && !endsSentence(text));
}

function findOpening(line: Written, previous: Written): Line["opens"] {
  // A heading stays with what follows, but questions in a row are a list.
  if (previous.level && (previous.level < QUESTION_LEVEL || !line.level)) return undefined;
  if (line.level) return "section";
  if (TABLE_RULE.test(line.text) || TABLE_RULE.test(previous.text)) return undefined;
  if (line.followsGap) return isLabel(previous) ? "line" : "paragraph";
  return ITEM_OR_ROW.test(line.text) || endsSentence(previous.text) ? "line" : undefined;
}

function* readMarkdown(whole: string, outline: Outline): Generator<Line> {
  let previous: Written = { text: "", level: 0, followsGap: false, end: 0 };
  let header = "";
  let isCode = false;
  let askedAt = 0;
  for (const { 0: untrimmed, index: start } of whole.matchAll(/[^\n]+/g)) {
    const text = untrimmed.trimEnd();
    if (!text) continue;
    const level = isCode ? 0 : findHeadingLevel(text);
    const line = { text, level, followsGap: start > previous.end + 1, end: start + untrimmed.length };
    if (level || start > askedAt + MAX_ANSWER_CHARACTERS) outline.close(level || QUESTION_LEVEL);
    if (line.followsGap || !text.startsWith("|")) header = "";

    yield { start, opens: findOpening(line, previous), context: outline.text + header };

    if (level) outline.open(level, text);
    if (level === QUESTION_LEVEL) askedAt = start;
    if (TABLE_RULE.test(text)) header = toHeader(`${previous.text}\n${text}`);
    if (FENCE.test(text)) isCode = !isCode;
    previous = line;
  }
}

function* readRecords(whole: string, outline: Outline, headerAt: number): Generator<Line> {
  let context = outline.text;
  let at = 0;
  for (const { 0: record, index: start } of whole.matchAll(CSV_RECORD)) {
    const startsRow = whole[start - 1] === "\n" && at !== headerAt + 1;
    yield { start, opens: startsRow ? "line" : undefined, context };
    if (at++ === headerAt) context += toHeader(record.trimEnd());
  }
}

/** Says of each line of a text how it stands in the whole. The outline follows the headings as they are read. */
export function readLines(text: string, outline: Outline): Iterable<Line> {
  const headerAt = findCsvHeader(text);
  return headerAt === undefined ? readMarkdown(text, outline) : readRecords(text, outline, headerAt);
}
